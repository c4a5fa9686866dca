// Package disjoint keeps disjoint sets of vertices in a union–find forest.
package disjoint

import "github.com/ccg-lang/ccg/graph"

// Sets holds the parent of each vertex.
type Sets []graph.Vertex

// New puts each of n vertices in a set of its own.
func New(n int) Sets {
	s := make(Sets, n)
	for v := range s {
		s[v] = graph.Vertex(v)
	}
	return s
}

// Root is the vertex that stands for v's set.
func (s Sets) Root(v graph.Vertex) graph.Vertex {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// Join merges the sets of one or more vertices. The root of the first stands for all.
func (s Sets) Join(vertices ...graph.Vertex) {
	root := s.Root(vertices[0])
	for _, v := range vertices[1:] {
		s[s.Root(v)] = root
	}
}
