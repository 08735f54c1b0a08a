"""Synthesis and timing of the RTL, run by scripts/synth."""
