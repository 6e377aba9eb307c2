"""Our dictionary in QuickFIX's format, made from the tables that the validator reads."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from callmarket.fix.wire import layout_table
from callmarket.fix.wire.layouts import HEADER, PUBLISHED, SESSION_TYPES, TRAILER, Layout
from callmarket.fix.wire.tags import TAGS


def as_xml() -> str:
    root = Element("fix", type="FIX", major="4", minor="4", servicepack="0")
    _add(SubElement(root, "header"), HEADER)
    messages = SubElement(root, "messages")
    for title in (*layout_table.SESSION, *layout_table.TAKEN, *layout_table.SENT):
        type, name = title.split()
        category = "admin" if type in SESSION_TYPES else "app"
        message = SubElement(messages, "message", name=name, msgtype=type, msgcat=category)
        _add(message, PUBLISHED[type])
    _add(SubElement(root, "trailer"), TRAILER)
    SubElement(root, "components")
    fields = SubElement(root, "fields")
    for number, tag in sorted(TAGS.items()):
        field = SubElement(fields, "field", number=str(number), name=tag.name, type=tag.type)
        for choice in tag.choices:
            SubElement(field, "value", enum=choice, description=_identifier(choice))
    indent(root, " ")
    return tostring(root, encoding="unicode") + "\n"


def _add(parent: Element, layout: Layout) -> None:
    for tag in layout.places:
        kind = "group" if tag in layout.groups else "field"
        required = "Y" if tag in layout.required else "N"
        element = SubElement(parent, kind, name=TAGS[tag].name, required=required)
        if tag in layout.groups:
            _add(element, layout.groups[tag])


def _identifier(choice: str) -> str:
    """Code generators make a constant of each description."""
    return "VALUE_" + "".join(each if each.isalnum() else "_" for each in choice)
