from math import radians, sin


def highest(latitude: float, declination: float) -> float:
    """The altitude at which a star crosses the meridian."""
    return 90 - abs(latitude - declination)


altitude = highest(latitude=52.0, declination=-16.7)  # Sirius
print(f"{altitude:.1f}°, air mass {1 / sin(radians(altitude)):.1f}")
