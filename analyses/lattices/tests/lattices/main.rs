mod approximation;
mod connections;
mod frontiers;
mod numbers;
mod solver;
mod support;
