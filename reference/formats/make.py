#!/usr/bin/env python3
"""Writes table.csv as Parquet, with each usual compression. Run it from here; it needs pyarrow."""
import pyarrow
from pyarrow import csv, parquet

table = csv.read_csv("table.csv", convert_options=csv.ConvertOptions(column_types={"code": pyarrow.string()}))
for compression in ("none", "snappy", "gzip", "zstd"):
    parquet.write_table(table, f"{compression}.parquet", compression=compression, row_group_size=3)
