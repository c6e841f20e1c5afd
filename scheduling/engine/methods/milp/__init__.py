"""The mixed-integer program of the thesis (4.2.1), and a tighter one of the same model."""
