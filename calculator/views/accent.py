"""A widget's accent colour, adjusted until it is readable in each theme."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

Colour = tuple[int, ...]

# The answer's panel, the least favourable surface of each theme. It is grey, to suit any accent.
LIGHT_SURFACE, DARK_SURFACE = "f4f4f5", "242426"
_MIN_CONTRAST = 4.6  # WCAG AA asks 4.5.
_STEPS = 50


def _channels(colour: str) -> Colour:
    return tuple(bytes.fromhex(colour))


def _luminance(colour: Colour) -> float:
    linear = (
        value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4
        for value in (channel / 255 for channel in colour)
    )
    return sum(
        weight * value for weight, value in zip((0.2126, 0.7152, 0.0722), linear, strict=True)
    )


def _contrast(first: Colour, second: Colour) -> float:
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return float((lighter + 0.05) / (darker + 0.05))


def readable(accent: str, surface: str) -> str:
    """The accent, mixed with as little black or white as makes it stand out on the surface."""
    colour, background = _channels(accent), _channels(surface)
    toward = 0 if _luminance(background) > 0.5 else 255
    mixes = (
        tuple(round(channel + (toward - channel) * step / _STEPS) for channel in colour)
        for step in range(_STEPS + 1)
    )
    return bytes(next(mix for mix in mixes if _contrast(mix, background) >= _MIN_CONTRAST)).hex()


@require_safe
def stylesheet(request: HttpRequest, accent: str) -> HttpResponse:
    """A stylesheet of its own, because the security policy allows no inline style."""
    light, dark = readable(accent, LIGHT_SURFACE), readable(accent, DARK_SURFACE)
    return HttpResponse(
        f":root{{--accent-light:#{light};--accent-dark:#{dark};"
        f"--panel:light-dark(#{LIGHT_SURFACE},#{DARK_SURFACE})}}",
        "text/css",
        headers={"Cache-Control": "public, max-age=86400"},
    )
