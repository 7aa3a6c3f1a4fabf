"""What a column's heading says about its job, in English, German, French and Spanish."""

import re
import unicodedata
from functools import lru_cache

from .grid import ABSENT


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


DATE = _set("date dates datum fecha data datetime timestamp")
_LENGTHS = {
    "day": _set("day days tag jour dia weekday wochentag dow"),
    "week": _set("week woche kw"),
    "month": _set("month monat"),
}
PERIOD = _set("period year jahr time zeit uhrzeit hour heure season").union(*_LENGTHS.values())
PRODUCT = _set(
    "product products item items article artikel produkt produit producto sku plu crop lineitem"
)
NAME = _set("name description bezeichnung beschreibung nom nombre title")
CODE = _set("id no nr num number nummer code sku plu ean barcode index")
QUANTITY = _set(
    "quantity quantities qty units menge anzahl count sold demand pieces pcs stuck stk quantite "
    "qte cantidad absatz"
)
QUANTITY_OR_MONEY = _set("sales amount")
MONEY = _set(
    "price prices preis prix precio cost costs money revenue takings turnover umsatz betrag tax "
    "vat mwst discount tip tips profit margin paid einzelpreis gesamtpreis subtotal value"
)
WEATHER = _set(
    "temp temperature temperatur rain rainfall regen precipitation weather wetter wind sunshine "
    "clouds humidity"
)
CONTEXT = _set(
    "ticket receipt invoice order transaction bon beleg till register store shop branch filiale "
    "customer customers cashier staff employee user payment method cash card category group type "
    "status note notes comment comments remark remarks bemerkung holiday feiertag promotion promo "
    "weekend closed open currency location size row line billing shipping"
)
TOTAL = _set("total totals subtotal sum summe gesamt gesamtsumme insgesamt zwischensumme totaal")
AVERAGE = _set("average mean avg durchschnitt mittelwert")
_FILLER = _set(
    "of per the unit avg mean max min high low c f mm kg net gross grand daily current last next "
    "school public in eur usd gbp flag speed hours sale at created all"
)
_MEASURES = _set("mm hpa celsius fahrenheit kmh mph pct")
_KNOWN = DATE | PERIOD | PRODUCT | CODE | QUANTITY | MONEY | WEATHER | CONTEXT | TOTAL | {"name"}
BLANKS = _set("n/a na nan null none - -- – — . #n/a closed geschlossen")
# A line with one of these labels gives money back for an earlier sale.
REFUNDS = _set(
    "refund refunded return returned storno retoure rückerstattung remboursement devolución"
)
# A sale that is marked with one of these did not stand.
UNDONE = _set(
    "void voided cancel cancelled canceled deleted failed declined refunded returned storniert "
    "erstattet annule annulee rembourse anulado anulada cancelado cancelada"
)
# These only ever lead to a question.
_PUT_OUT = _set("baked made produced prepared stock stocked gebacken bestand")
_UNSOLD = _set("left leftover leftovers unsold remaining waste wasted returned ubrig invendus")
NO = BLANKS | _set("false no n 0 nein non falsch faux") | {""}
TYPE = _set("type typ tipo event")
SALE = _set("sale order created business transaction")
PRICE = _set("price preis prix precio einzelpreis")
TAKINGS = PRICE | _set("sales amount money revenue takings turnover umsatz betrag")
COST = _set("cost costs kosten einkaufspreis cogs")
# Money that can be negative on a true sale.
DEDUCTION = _set(
    "discount discounts rabatt profit margin tax taxes vat mwst steuer tip tips fee fees refunds"
)


@lru_cache(maxsize=4096)
def words(heading: str) -> list[str]:
    """Return a heading's words in lower case, without accents or anything in brackets."""
    bare = re.sub(r"[(\[].*?[)\]]", " ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))
    letters = unicodedata.normalize("NFKD", bare.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def says(heading: str, vocabulary: frozenset[str]) -> bool:
    """Whether any word of the heading is in the vocabulary."""
    return not vocabulary.isdisjoint(words(heading))


def only_says(heading: str, vocabulary: frozenset[str]) -> bool:
    """Whether the heading uses the vocabulary and nothing else of substance."""
    found = set(words(heading))
    return bool(found & vocabulary) and found <= vocabulary | _FILLER


def period_named(heading: str) -> str | None:
    """Return "day", "week" or "month", if a heading names one or shortens it, as "Wk 3" does."""
    found = set(words(re.sub(r"\d+", " ", heading)))
    for name, spellings in _LENGTHS.items():
        if found & spellings or found in ({name[0]}, {name[0] + name[-1]}):
            return name
    return None


def is_blank(text: str) -> bool:
    return text in ("", ABSENT) or text.casefold() in BLANKS


def is_familiar(heading: str) -> bool:
    return only_says(heading, _KNOWN)


def is_unit(text: str) -> bool:
    units = r"kg|g|l|ml|lb|pcs|pieces|units?|bags|loaves|each|stk|stück|eur|usd|gbp|[$€£%-]|°[cf]"
    return bool(re.fullmatch(rf"[(\[]\D*[)\]]|{units}|[dmy./-]{{8,10}}", text.casefold()))


def is_summary(heading: str) -> bool:
    """Whether a heading is "Total" or "Average sales", and not "Total Cereal"."""
    return says(heading, TOTAL | AVERAGE) and only_says(
        heading, TOTAL | AVERAGE | QUANTITY | QUANTITY_OR_MONEY | PERIOD | {"row"}
    )


def is_money(heading: str) -> bool:
    found = words(heading)
    in_currency = re.search(r"(^|[\s_(\[])([$€£¥]|eur|usd|gbp|chf)[)\]]?$", heading.casefold())
    return bool(in_currency or found and {found[0], found[-1]} & MONEY - {"value"})


def is_takings(heading: str) -> bool:
    """Whether a column could hold money, as "Price", "Sales" and "Total" could."""
    return is_money(heading) or says(heading, QUANTITY_OR_MONEY | TOTAL)


def are_stock(headings: list[str]) -> bool:
    """Whether all are like "baked" or "Rye left". "Baked potato" alone is not."""
    plain = all(only_says(heading, _PUT_OUT | {"qty", "quantity", "units"}) for heading in headings)
    about = bool(headings) and all(says(heading, _PUT_OUT | _UNSOLD) for heading in headings)
    return about and (plain or any(says(heading, _UNSOLD) for heading in headings))


def is_background(heading: str) -> bool:
    """Whether a column is an id, money, weather or calendar. "Holiday cake" is none of these."""
    found = words(heading)
    ends = found and (
        found[-1] in CODE | WEATHER
        or len(found) > 1
        and found[-1] in _MEASURES
        or found[0] in ("is", "promotion", "promo")
    )
    general = DATE | PERIOD | CODE | MONEY | WEATHER | CONTEXT
    return bool(ends) or heading == "#" or is_money(heading) or only_says(heading, general)
