"""`callmarket run`."""

from callmarket.cli.options import AsJson, Encoding, InputFile
from callmarket.cli.output import printer
from callmarket.files.command_file import read_command_file
from callmarket.messages.wire import encode
from callmarket.replay import offline


def run(file: InputFile, /, *, encoding: Encoding = None, as_json: AsJson = False) -> None:
    with printer(as_json) as output:
        for message in offline.run(read_command_file(file, encoding)):
            output.print(encode(message))
