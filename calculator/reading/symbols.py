"""Currency symbols, and the currencies that each can stand for."""

from functools import cache

from babel.numbers import get_currency_symbol

from calculator import locales
from calculator.reading.characters import fold

_LOCAL_SYMBOLS = {
    "$": "USD CAD AUD NZD SGD HKD MXN ARS CLP COP TWD BRL JMD TTD BBD BSD BZD XCD FJD NAD UYU DOP",
    "us$": "USD",
    "c$": "CAD NIO",
    "au$": "AUD",
    "s$": "SGD",
    "£": "GBP GIP FKP SHP EGP",
    "¥": "JPY CNY",
    "円": "JPY",
    "元": "CNY TWD",
    "원": "KRW",
    "kr": "SEK NOK DKK ISK",
    "rs": "INR PKR LKR NPR MUR SCR",
    "fr": "CHF",
    "r": "ZAR",
    "rm": "MYR",
    "rp": "IDR",
    "zł": "PLN",
    "kč": "CZK",
    "ft": "HUF",
    "tl": "TRY",
    "₺": "TRY",
    "₽": "RUB",
    "руб": "RUB",
    "₴": "UAH",
    "₦": "NGN",
    "฿": "THB",
}
# How our locales write other countries' currencies. Asking Babel would load every locale.
_FOREIGN_SYMBOLS = (
    "ARS $ar; AUD $au; BBD bds$; BMD $bm bm$; BND $bn; BRL br$; BSD bs$; BZD $bz bz$; CAD $ca; "
    "CLP $cl; COP $co; DKK dkr; DOP rd$; EGP eg£; FJD $fj fj$; FKP £fk; GBP £gb; GIP £gi; HKD $hk; "
    "ISK ikr; JMD jm$; JPY jp¥; LBP £lb; MRU um; MXN $mx; NAD $na; NOK nkr; NZD $nz; SBD $sb si$; "
    "SGD $sg; SRD $sr; TMT тмт; TTD $tt; USD $us; UYU $uy; WST $ws; XPF cfp fcfp; ZWG zig"
)
# Several currencies share these symbols, but with nothing else to go on each means one.
_USUAL_MEANINGS = {"$": "USD", "£": "GBP"}


@cache
def currency_symbols() -> dict[str, list[str]]:
    """Each symbol or code, in lower case, with the currencies it can stand for, likeliest first."""
    symbols = {symbol: codes.split() for symbol, codes in _LOCAL_SYMBOLS.items()}
    for code, *written in map(str.split, _FOREIGN_SYMBOLS.split(";")):
        symbols |= {symbol: [code] for symbol in written}
    for code in locales.currencies():
        for symbol in (code, get_currency_symbol(code, locales.babel_locale(""))):
            symbols.setdefault(symbol_key(fold(symbol)), []).append(code)
    return {symbol: list(dict.fromkeys(codes)) for symbol, codes in symbols.items()}


def currency_named(symbol: str) -> str:
    """The one currency that a symbol means, or nothing if it is as likely to mean another."""
    first, *others = currency_symbols()[symbol]
    return _USUAL_MEANINGS.get(symbol, "") if others else first


def symbol_key(symbol: str) -> str:
    return symbol.replace(" ", "").removesuffix(".").lower()
