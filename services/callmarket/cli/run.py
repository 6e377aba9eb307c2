"""`callmarket run`."""

from callmarket.cli.options import AsJson, InputFile
from callmarket.cli.output import printer
from callmarket.files.command_file import read_command_file
from callmarket.messages.wire import encode
from callmarket.replay import offline


def run(file: InputFile, /, *, as_json: AsJson = False) -> None:
    with printer(as_json) as output:
        for message in offline.run(read_command_file(file)):
            output.print(encode(message))
