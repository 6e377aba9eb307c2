"""`python -m callmarket.schemas FOLDER` writes the files there."""

import argparse
import json
from pathlib import Path

from callmarket.schemas.asyncapi import asyncapi_document
from callmarket.schemas.json_schema import schema_of
from callmarket.schemas.topics import TOPICS


def generated_files() -> dict[str, str]:
    documents = {topic.schema_file: schema_of(topic) for topic in TOPICS}
    documents["asyncapi.json"] = asyncapi_document()
    return {name: json.dumps(document, indent=2) + "\n" for name, document in documents.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description="Write the topics' JSON Schemas and AsyncAPI.")
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in generated_files().items():
        (folder / name).write_text(text)


if __name__ == "__main__":
    main()
