package arrangement

import "example.com/pnn/internal/memory"

// history is every past state of the status, by Sarnak and Tarjan's node
// copying. Time t is just after the sweep has passed t vertices.
type history struct {
	nodes     []version // 0 stands for no node
	roots     []int32   // for each time that is over
	committed int32     // later nodes belong to the present, and may be overwritten
}

// The links of a node.
const (
	lowerLink = iota
	upperLink
	edgeLink
)

// version is a node of the tree, with room for one later change.
type version struct {
	links     [3]int32
	changedAt int32 // 0 for never
	value     int32
	link      uint8
}

func (v *version) at(time int32) [3]int32 {
	links := v.links
	if v.changedAt != 0 && v.changedAt <= time {
		links[v.link] = v.value
	}
	return links
}

// record brings a slot's node up to date. A full node is copied, which changes its parent.
func (h *history) record(at *slot) {
	for ; at != nil; at = at.parent {
		links := [3]int32{versionOf(at.children[0]), versionOf(at.children[1]), at.edge}
		if at.version != 0 && h.update(at.version, links) {
			return
		}
		at.version = int32(len(h.nodes))
		h.nodes = memory.Append(h.nodes, version{links: links})
	}
}

// update gives a node these links from now on, if it has room.
func (h *history) update(node int32, links [3]int32) bool {
	v, now := &h.nodes[node], int32(len(h.roots))
	if node >= h.committed {
		v.links = links
		return true
	}
	if v.at(now) == links {
		return true
	}
	if v.changedAt != 0 && v.changedAt != now {
		return false
	}
	for link, value := range links {
		patched := v.links
		if patched[link] = value; patched == links {
			v.changedAt, v.link, v.value = now, uint8(link), value
			return true
		}
	}
	return false
}

func (h *history) commit(root *slot) {
	h.roots, h.committed = append(h.roots, versionOf(root)), int32(len(h.nodes))
}

func versionOf(at *slot) int32 {
	if at == nil {
		return 0
	}
	return at.version
}
