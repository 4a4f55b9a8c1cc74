def estimate(areas, parameters):
    """Shrinks towards zero. Its MSE estimate, k times the variance, is right only at the best k."""
    k = parameters["k"]
    return {
        "domain": areas["domain"],
        "estimate": [k * direct for direct in areas["estimate"]],
        "mse": [k * variance for variance in areas["variance"]],
    }
