"""What a column's heading says about its job, in English, German, French and Spanish."""

import re
import unicodedata


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


DATE = _set("date dates datum fecha data datetime timestamp")
PERIOD = _set(
    "day days tag jour dia week woche kw month monat period weekday wochentag dow year jahr "
    "time zeit uhrzeit hour heure season"
)
PRODUCT = _set("product products item items article artikel produkt produit producto sku plu crop")
NAME = _set("name description bezeichnung nom nombre title")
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
    "weekend closed open currency location size row line"
)
TOTAL = _set("total totals subtotal sum summe gesamt gesamtsumme insgesamt zwischensumme totaal")
AVERAGE = _set("average mean avg durchschnitt mittelwert")
_FILLER = _set(
    "of per the unit avg mean max min high low c f mm kg net gross grand daily current last next "
    "school public in eur usd gbp flag speed hours sale at created all"
)
_KNOWN = DATE | PERIOD | PRODUCT | CODE | QUANTITY | MONEY | WEATHER | CONTEXT | TOTAL | {"name"}
BLANKS = _set("n/a na nan null none - -- – — . #n/a closed geschlossen")
REFUNDS = _set("refund refunded return returned storno retoure")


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


def is_background(heading: str) -> bool:
    """Whether a column is an id, money, weather or calendar. "Holiday cake" is none of these."""
    found = words(heading)
    ends = found and (found[-1] in CODE | WEATHER or found[0] in ("is", "promotion", "promo"))
    general = DATE | PERIOD | CODE | MONEY | WEATHER | CONTEXT
    return bool(ends) or heading == "#" or is_money(heading) or only_says(heading, general)
