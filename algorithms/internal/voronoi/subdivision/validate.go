package subdivision

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
)

// Validate reports the first fault in the subdivision or its answers.
func (s *Subdivision) Validate() error {
	for _, check := range []func() error{s.checkEnds, s.checkBoundaries, s.checkEuler, s.Check} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// Incidence returns the edges at each vertex.
func (s *Subdivision) Incidence() [][]int32 {
	incidence := make([][]int32, len(s.Vertices))
	for i, e := range s.Edges {
		for _, v := range [2]int32{e.From, e.To} {
			if v > Infinity {
				incidence[v] = append(incidence[v], int32(i))
			}
		}
	}
	return incidence
}

func (s *Subdivision) checkEnds() error {
	for i, e := range s.Edges {
		for _, end := range [2]int32{e.From, e.To} {
			if place := s.Place(end); place != nil && place.SideOf(s.Curve(int32(i))) != 0 {
				return fmt.Errorf("an end of edge %d is not on the curve", i)
			}
		}
	}
	return nil
}

// checkBoundaries checks that at each vertex every face's boundary arrives as often as it leaves.
func (s *Subdivision) checkBoundaries() error {
	for v, edges := range s.Incidence() {
		var arriving, leaving []int32
		for _, i := range edges {
			e := s.Edges[i]
			if e.Left == e.Right {
				return fmt.Errorf("edge %d has face %d on both sides", i, e.Left)
			}
			if e.From == int32(v) {
				e.Left, e.Right = e.Right, e.Left
			}
			arriving, leaving = append(arriving, e.Left), append(leaving, e.Right)
		}
		slices.Sort(arriving)
		slices.Sort(leaving)
		if len(edges) < 2 || !slices.Equal(arriving, leaving) {
			return fmt.Errorf("the boundaries of the faces at vertex %d do not close", v)
		}
	}
	return nil
}

// checkEuler takes infinity, or all the border of a window, as one more vertex.
func (s *Subdivision) checkEuler() error {
	components := len(s.Vertices) + 1
	joined := unionfind.New(components)
	for _, e := range s.Edges {
		if joined.Join(max(e.From-Infinity, 0), max(e.To-Infinity, 0)) {
			components--
		}
	}
	if want := len(s.Edges) - len(s.Vertices) + components; s.Faces != want {
		return fmt.Errorf("there are %d faces, but Euler's formula gives %d", s.Faces, want)
	}
	return nil
}

func (d *swept) Check() error {
	if err := d.checkChanges(); err != nil {
		return err
	}
	return probe(d.arrangement, func(q r2.Vec) error {
		if face, ok := d.inside(q); ok && !slices.Equal(d.states.Vector(nil, face), d.StateAt(q)) {
			return fmt.Errorf("face %d has the wrong answer", d.faceOf[face])
		}
		return nil
	})
}

// checkChanges checks that a walk around any vertex brings the answer back.
// Then it does around any loop, and no face's answer depends on the way there.
func (d *swept) checkChanges() error {
	m := d.arrangement
	around, spared, edges := map[int32][]persistent.Entry{}, make([]bool, len(m.Vertices)+1), m.Edges
	for v := int32(arrangement.None); int(v) < len(m.Vertices); v++ {
		changes := around[v]
		delete(around, v)
		for ; len(edges) > 0 && edges[0].Left == v; edges = edges[1:] {
			e := edges[0]
			if !m.Inside(e) {
				spared[e.Left+1], spared[e.Right+1] = true, true
				continue
			}
			if changes = d.change(changes, e.Bundle); e.Right != arrangement.None {
				around[e.Right] = d.change(around[e.Right], e.Bundle)
			}
		}
		if v != arrangement.None && !spared[v+1] && len(persistent.Reduce(changes)) > 0 {
			return fmt.Errorf("the changes around place %d of the sweep do not cancel", v)
		}
	}
	return nil
}

// probe checks places on both sides of a few hundred edges.
func probe(m *arrangement.Map, check func(r2.Vec) error) error {
	const probes = 200
	for i := 0; i < len(m.Edges); i += len(m.Edges)/probes + 1 {
		on, normal := m.PlaceOn(int32(i), 1)
		for _, side := range [2]float64{-1, 1} {
			if q := r2.Add(on, r2.Scale(side*0x1p-36*r2.Norm(on), normal)); r2.Norm(q) <= math.MaxFloat64 {
				if err := check(q); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
