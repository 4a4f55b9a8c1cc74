"""Shrinks each county's mean towards the state's, the more so the smaller its sample."""


def estimate(areas, sample):
    state = sum(w * y for w, y in zip(sample["weight"], sample["y"])) / sum(sample["weight"])
    values = [
        state if n == 0 else (n * direct + 2 * state) / (n + 2)
        for direct, n in zip(areas["estimate"], areas["n"])
    ]
    return {"domain": areas["domain"], "estimate": values}
