"""A message that has been read. Values are its bytes as Latin-1, so none is lost."""


class Fields:
    """A message's own fields, or those of one entry of a repeating group."""

    def __init__(self, values: dict[int, str], groups: dict[int, list["Fields"]]) -> None:
        self.values = values
        # By the tag that counts them.
        self.groups = groups

    def get(self, tag: int) -> str | None:
        return self.values.get(tag)

    def entries(self, count_tag: int) -> list["Fields"]:
        return self.groups.get(count_tag, [])


class Message(Fields):
    """Its `values` include the header's."""

    def __init__(
        self, type: str, number: int, values: dict[int, str], groups: dict[int, list[Fields]]
    ) -> None:
        super().__init__(values, groups)
        self.type = type
        self.number = number


class Faulty(Message):
    """One that earns a Reject. It has each tag's first value, and its number is -1 if unusable."""

    def __init__(
        self, number: int, values: dict[int, str], reason: int, tag: int | None, text: str
    ) -> None:
        super().__init__(values.get(35, ""), number, values, {})
        self.reason = reason
        self.tag = tag
        self.text = text
