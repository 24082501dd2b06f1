package sites

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// Part is a part of a mixture: a disk, some locations or a polygon.
type Part struct {
	predicate.ConeBound
	Shape int32
}

// maker adds shapes to a scene, and makes one site of those that are equal.
type maker struct {
	*Scene
	cones map[uncertain.Disk]int32
	// sharesDisks tells that two shapes may have a disk in common. Otherwise equal ones were merged.
	sharesDisks bool
	// The far sites of the present shape are its disks, and the hull of its corners.
	corners []uncertain.Vec
	disks   []uncertain.Disk
}

func newMaker(s *Scene) *maker {
	sharesDisks := slices.ContainsFunc(s.Points, func(p uncertain.Point) bool {
		return p.Exists() < 1 || uncertain.IsComposite(p.Distribution)
	})
	return &maker{Scene: s, cones: map[uncertain.Disk]int32{}, sharesDisks: sharesDisks}
}

func (m *maker) addSite(site predicate.Site) {
	site.ID = int32(len(m.Sites))
	m.Sites, m.refs = append(m.Sites, site), append(m.refs, site.ID)
}

func (m *maker) addCone(at uncertain.Vec, offset float64) {
	if offset == 0 || m.sharesDisks {
		cone := uncertain.Disk{Center: at, R: offset}
		if id, ok := m.cones[cone]; ok {
			m.refs = append(m.refs, id)
			return
		}
		m.cones[cone] = int32(len(m.Sites))
	}
	m.addSite(predicate.Site{At: at, Offset: offset})
}

func (m *maker) addShape(i int32, d uncertain.Distribution) {
	m.corners, m.disks = m.corners[:0], m.disks[:0]
	located, exists := uncertain.Existence(d)
	made := Shape{Kind: Mixture, near: int32(len(m.refs))}
	var chains [][]Segment
	if mixture, ok := located.(uncertain.Mixture); ok && uncertain.SupportOf(mixture).Locations == nil {
		for _, component := range mixture {
			part, chains := m.addNearSites(component.Distribution)
			m.parts[i] = append(m.parts[i], Part{boundOf(component.Distribution), int32(len(m.all))})
			m.all = append(m.all, m.indexed(part, chains))
		}
		slices.SortFunc(m.corners, predicate.ComparePlaces)
		m.corners = slices.Compact(m.corners)
	} else {
		made, chains = m.addNearSites(located)
	}
	made.far = int32(len(m.refs))
	if exists == 1 {
		for _, corner := range hull(m.corners) {
			m.addCone(corner, 0)
		}
		for _, disk := range m.disks {
			m.addCone(disk.Center, disk.R)
		}
	}
	made.end = int32(len(m.refs))
	m.all[i] = m.indexed(made, chains)
}

// addNearSites returns a shape without far sites, and its chains of segments if it needs an index.
func (m *maker) addNearSites(d uncertain.Distribution) (made Shape, chains [][]Segment) {
	made.near = int32(len(m.refs))
	switch support := uncertain.SupportOf(d); {
	case support.Locations != nil:
		made.Kind = Discrete
		places := distinctPlaces(support.Locations)
		for _, place := range places {
			m.addCone(place, 0)
		}
		m.corners = append(m.corners, places...)
		if len(places) > maxListed {
			chains = slices.Collect(slices.Chunk(appendSingles(nil, m.refs[made.near:]), 1))
		}
	case support.Rings != nil:
		made.Kind = Polygon
		for _, ring := range orientedRings(d, support.Rings) {
			start := len(m.refs)
			for i, corner := range ring {
				m.addCone(corner, 0)
				m.addSite(predicate.Site{Kind: predicate.Side, At: corner, To: ring[(i+1)%len(ring)]})
			}
			m.corners = append(m.corners, ring...)
			if len(support.Rings) > 1 || len(ring) > maxListed {
				chains = append(chains, appendRing(nil, m.refs[start:]))
			}
		}
	default:
		made.Kind = Disk
		m.addCone(support.Center, -support.R)
		if disk := (uncertain.Disk{Center: support.Center, R: support.R}); !slices.Contains(m.disks, disk) {
			m.disks = append(m.disks, disk)
		}
	}
	made.far, made.end = int32(len(m.refs)), int32(len(m.refs))
	return made, chains
}

func (m *maker) indexed(made Shape, chains [][]Segment) Shape {
	if chains != nil {
		m.indexes = append(m.indexes, m.newIndex(chains, m.refs[made.far:made.end:made.end]))
		made.index = int32(len(m.indexes))
	}
	return made
}

// orientedRings returns the proper corners of a distribution's rings, with the inside on their left.
func orientedRings(d uncertain.Distribution, rings []uncertain.Polygon) (oriented []uncertain.Polygon) {
	switch d := d.(type) {
	case uncertain.Region:
		for _, part := range d {
			for i, ring := range part {
				oriented = append(oriented, properCorners(ring, i > 0))
			}
		}
		return oriented
	case uncertain.Histogram:
		return rings
	default:
		return []uncertain.Polygon{properCorners(rings[0], false)}
	}
}

func distinctPlaces(d uncertain.Discrete) []uncertain.Vec {
	places := make([]uncertain.Vec, len(d))
	for i, location := range d {
		places[i] = location.At
	}
	slices.SortFunc(places, predicate.ComparePlaces)
	return slices.Compact(places)
}

// properCorners returns the corners at which a simple polygon turns: counterclockwise, unless it is a hole.
func properCorners(polygon uncertain.Polygon, isHole bool) []uncertain.Vec {
	var corners []uncertain.Vec
	n := len(polygon)
	for i, corner := range polygon {
		if predicate.Orient(polygon[(i+n-1)%n], corner, polygon[(i+1)%n]) != 0 {
			corners = append(corners, corner)
		}
	}
	if outline.Anticlockwise(polygon) == isHole {
		slices.Reverse(corners)
	}
	return corners
}

// hull returns the corners of the convex hull of some places, counterclockwise: only they can be farthest.
func hull(places []uncertain.Vec) []uncertain.Vec {
	if len(places) < 3 {
		return places
	}
	return outline.Hull(slices.Clone(places))
}
