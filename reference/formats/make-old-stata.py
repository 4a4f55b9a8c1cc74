#!/usr/bin/env python3
"""Writes table.csv in the formats of Stata that haven does not write.

Run it from here. A name that ends in "msf" has the most significant byte first.
"""
import csv
import struct

with open("table.csv", encoding="utf-8") as table:
    names, *rows = csv.reader(table)


def text(value, length):
    return value.encode("cp1252").ljust(length, b"\0")


def dta(release, order):
    name, label = (33 if release >= 110 else 9), (81 if release >= 108 else 32)
    out = bytes([release, 1 if order == ">" else 2, 1, 0]) + struct.pack(order + "HI", 5, len(rows))
    out += text("", label + (18 if release >= 105 else 0))
    out += bytes([3, 12, 253, 254, 251]) if release >= 111 else bytes([130, 139]) + b"lfb"
    out += b"".join(text(each, name) for each in names) + bytes(12)
    out += b"".join(text(each, 12 if release >= 105 else 7) for each in ("%3s", "%12s", "%9.0g", "%9.0g", "%8.0g"))
    out += text("", 4 * name) + text("tenure", name) + text("", 5 * label)
    out += bytes(5 if release >= 110 else 3 if release >= 105 else 0)
    for code, place, people, income, tenure in rows:
        income = 2.0**127 if income in ("", "NA") else float(income)
        out += text(code, 3) + text(place, 12) + struct.pack(order + "ifb", int(people), income, 1 + (tenure == "renter"))
    if release < 108:
        return out + struct.pack(order + "H10s2h8s8s", 2, b"tenure", 1, 2, b"owner", b"renter")
    labels = struct.pack(order + "6i", 2, 13, 0, 6, 1, 2) + b"owner\0renter\0"
    return out + struct.pack(order + "i", len(labels)) + text("tenure", name + 3) + labels


for release, order in ((104, "<"), (105, ">"), (108, "<"), (110, "<"), (111, "<"), (113, ">")):
    path = f"stata-{release}{'-msf' if order == '>' else ''}.dta"
    with open(path, "wb") as file:
        file.write(dta(release, order))
