"""Pulls each direct estimate towards their mean, and uses its variance for the sd."""


def estimate(areas, sample, parameters):
    mean = sum(areas["estimate"]) / len(areas["estimate"])
    k = parameters["k"]
    return {
        "domain": areas["domain"],
        "estimate": [(n * y + k * mean) / (n + k) for y, n in zip(areas["estimate"], areas["n"])],
        "sd": [variance**0.5 for variance in areas["variance"]],
    }
