"""Checks and fixed-point steps that several parts use."""
