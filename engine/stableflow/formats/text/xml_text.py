"""XML text as a tree, with no entity ever expanded and nothing fetched."""

from typing import NoReturn
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers import expat

from stableflow.formats.text.limits import MAX_NAMESPACE_LENGTH, MAX_TAGS, require_count
from stableflow.messages import InputError

_ENDS_EARLY = {
    expat.errors.codes[message]
    for message in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
}


def parse_xml(text: str) -> Element:
    """The root element. Tags lose their namespaces."""
    require_count(text.count("<"), MAX_TAGS, "tags")
    text = text.lstrip()
    try:
        screen_xml(text)
        root = fromstring(text)
    except (expat.ExpatError, ParseError) as error:
        line, column = (
            error.position if isinstance(error, ParseError) else (error.lineno, error.offset)
        )
        if error.code in _ENDS_EARLY:
            raise InputError("file.truncated", line=line) from None
        raise InputError("xml.syntax", line=line, column=column + 1) from None
    except UnicodeError:
        raise InputError("file.binary") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def screen_xml(text: str | bytes) -> None:
    """A pass that builds nothing, so a broken or hostile file is refused at the parser's speed."""
    parser = expat.ParserCreate(namespace_separator="}")
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse
    parser.StartNamespaceDeclHandler = _require_short
    parser.Parse(text, True)


def _refuse(*_: object) -> NoReturn:
    raise InputError("xml.entities")


def _require_short(_prefix: str | None, namespace: str | None) -> None:
    """The parser writes a namespace out in the name of every tag."""
    if namespace and len(namespace) > MAX_NAMESPACE_LENGTH:
        raise InputError("xml.namespace", limit=MAX_NAMESPACE_LENGTH)


def node_id(node: Element, number: int) -> str:
    if (name := node.get("id")) is None:
        raise InputError("graph.no_id", number=number)
    return name
