//! Isomorph-free enumeration of bipartite graphs.
