"""The project's only requests to other machines, bounded in time, size and number."""

import asyncio
from collections.abc import Collection
from importlib.metadata import version

import httpx

from calculator.problems import Refusal

SECONDS_IN_ALL, SECONDS_OF_SILENCE = 60, 15
PAUSES_BEFORE_RETRIES = (1, 4)
MOST_BYTES = 30_000_000

_MOST_REDIRECTS = 3
_MAY_PASS = {429, 500, 502, 503, 504}


class _PassingFault(Refusal):
    """A fault that is worth another try."""


def through_mirror(url: str, mirror: str) -> str:
    return f"{mirror.rstrip('/')}/{url.removeprefix('https://')}"


def fetch_all(urls: Collection[str]) -> dict[str, bytes | Refusal]:
    """Each address's reply, or why there is none. All are asked at once, and each only once."""
    return asyncio.run(_fetch_all(list(dict.fromkeys(urls))))


async def _fetch_all(urls: list[str]) -> dict[str, bytes | Refusal]:
    # Publishers refuse a program that gives no name, or a browser's.
    headers = {"User-Agent": f"daily-interest/{version('daily-interest')}"}
    try:
        client = httpx.AsyncClient(headers=headers, timeout=SECONDS_OF_SILENCE)
    except (ImportError, OSError, ValueError, httpx.InvalidURL) as error:
        raise Refusal(f"Check the environment's proxy and certificates: {error}") from None
    async with client:
        replies = await asyncio.gather(*(_reply_or_fault(client, url) for url in urls))
    return dict(zip(urls, replies, strict=True))


async def _reply_or_fault(client: httpx.AsyncClient, url: str) -> bytes | Refusal:
    try:
        # The client's own timeout starts again at each byte, so a trickle would never end.
        async with asyncio.timeout(SECONDS_IN_ALL):
            return await _retried(client, url)
    except TimeoutError:
        return Refusal(f"No whole reply came in {SECONDS_IN_ALL} seconds.")
    except Refusal as refusal:
        return refusal


async def _retried(client: httpx.AsyncClient, url: str) -> bytes:
    for pause in PAUSES_BEFORE_RETRIES:
        try:
            return await _attempt(client, url)
        except _PassingFault:
            await asyncio.sleep(pause)
    try:
        return await _attempt(client, url)
    except _PassingFault as fault:
        raise Refusal(f"{fault} It was tried {len(PAUSES_BEFORE_RETRIES) + 1} times.") from None


async def _attempt(client: httpx.AsyncClient, url: str) -> bytes:
    try:
        return await _get(client, httpx.URL(url), _MOST_REDIRECTS)
    except httpx.TimeoutException:
        raise _PassingFault(f"The server was silent for {SECONDS_OF_SILENCE} seconds.") from None
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        reason = str(error).rstrip(".") or type(error).__name__
        raise _PassingFault(f"The request failed: {reason}.") from None


async def _get(client: httpx.AsyncClient, url: httpx.URL, redirects_left: int) -> bytes:
    async with client.stream("GET", url) as response:
        if response.next_request and redirects_left:
            moved = response.next_request.url
            if (moved.scheme, moved.netloc) != (url.scheme, url.netloc):
                raise Refusal(f"The server redirects to another site, {moved}.")
            return await _get(client, moved, redirects_left - 1)
        if (status := response.status_code) != httpx.codes.OK:
            fault = _PassingFault if status in _MAY_PASS else Refusal
            raise fault(f"The server answered with status {status}.")
        content = bytearray()
        async for chunk in response.aiter_bytes():
            content += chunk
            if len(content) > MOST_BYTES:
                raise Refusal(f"The reply is over {MOST_BYTES:,} bytes.")
        return bytes(content)
