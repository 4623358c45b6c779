"""The live schematic of a board. The page fetches this folder only when the circuit is opened."""
