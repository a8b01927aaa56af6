"""The parts of rasterizer_gdb.py."""
