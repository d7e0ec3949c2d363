# The exact solution.
