#!/usr/bin/env python3
"""Writes an area-level table of large amounts as CSV, and as Stata's 4-byte floats. Run it from here."""
import pandas

areas = pandas.DataFrame({
    "domain": range(1, 9),
    "area": [1, 1, 1, 2, 2, 2, 3, 3],
    "estimate": [51234000, 47871000, 60213000, 39977000, 55105000, 44649000, 58033000, 49321000],
    "variance": 4_000_000_000_000,
    "x": [40101000, 41977000, 46213000, 35003000, 39755000, 38649000, 47033000, 36321000]})
areas.to_csv("large-amounts.csv", index=False)
areas.astype("float32").to_stata("large-amounts.dta", write_index=False, version=118, byteorder=">")
