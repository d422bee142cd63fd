//! Finite lattices, frontiers and Galois connections, for Keen's analyses.
