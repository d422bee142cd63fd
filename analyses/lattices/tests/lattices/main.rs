mod approximation;
mod connections;
mod frontiers;
mod numbers;
mod support;
