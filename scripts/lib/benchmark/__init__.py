"""Measures texsim's speed and memory, and prints the tables of docs/reference/performance.md."""
