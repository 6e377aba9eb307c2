"""A stock engine in a process of its own, and its sessions.

Each line, either way, is a word, a SenderCompID and perhaps more. A driver is told `send MESSAGE`,
`logout`, and `logon FORGOTTEN SKIPPED`, which first winds its inbound number back and its outbound
one on. It tells `logon`, `logout`, `sent MESSAGE`, and `took MESSAGE` once that has been validated.
"""

import os
import subprocess
import threading
import time
from collections import defaultdict

from callmarket.fix.wire.composing import timestamp

PATIENCE_S = 45
EVERY_CHECK = """\
UseDataDictionary=Y
ValidateLengthAndChecksum=Y
ValidateFieldsOutOfOrder=Y
ValidateFieldsHaveValues=Y
ValidateUserDefinedFields=Y
ValidateUnorderedGroupFields=Y
ValidateIncomingMessage=Y
ValidateSequenceNumbers=Y
AllowUnknownMsgFields=N
RejectInvalidMessage=Y
RequiresOrigSendingTime=Y
CheckCompID=Y
CheckLatency=Y
"""


def settings_for(address, sessions, more=""):
    """`sessions` gives each SenderCompID's own settings."""
    host, _, port = address.rpartition(":")
    # QuickFIX must end its session once a day, so that is put far from now.
    end = time.strftime("%H:%M:%S", time.gmtime(time.time() + 12 * 3600))
    return (
        "[DEFAULT]\nConnectionType=initiator\nBeginString=FIX.4.4\nTargetCompID=CALLMARKET\n"
        f"StartTime={end}\nEndTime={end}\nNonStopSession=Y\n"
        f"SocketConnectHost={host}\nSocketConnectPort={port}\nHeartBtInt=30\nReconnectInterval=1\n"
        "FileStorePath=store\nFileLogPath=log\nDataDictionary=dictionary.xml\n"
        f"{EVERY_CHECK}{more}"
    ) + "".join(
        f"[SESSION]\nSenderCompID={name}\nLogonTag=554=${{TOKEN_{name}}}\n{own}\n"
        for name, own in sessions.items()
    )


class Taken:
    def __init__(self, text):
        self.text = text.replace("\x01", "|")
        self.pairs = [tuple(field.split("=", 1)) for field in self.text.split("|") if field]

    def __getitem__(self, tag):
        return next(iter(self.all(tag)), None)

    def all(self, tag):
        return [value for name, value in self.pairs if name == str(tag)]

    def has(self, fields):
        return set(Taken(fields).pairs) <= set(self.pairs)

    def __repr__(self):
        return self.text


class Engine:
    def __init__(self, stock, folder, settings, tokens):
        """`tokens` are by the name of their variable."""
        self.folder = folder
        self.told = defaultdict(list)
        # Either side's, at the session's level or the business's.
        self.rejects = []
        self._unread = defaultdict(list)
        self._news = threading.Condition()
        (folder / "engine.cfg").write_text(settings)
        with (folder / "errors.log").open("w") as errors:
            self._process = subprocess.Popen(
                [*stock.command(tokens), "engine.cfg"],
                cwd=folder,
                env=os.environ | tokens,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            )
        self._listener = threading.Thread(target=self._listen)
        self._listener.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self._process:
            self._process.kill()
            self._listener.join()

    def session(self, comp_id):
        self.wait(comp_id, "logon")
        return Session(self, comp_id)

    def tell(self, word, comp_id, text=""):
        print(word, comp_id, text, file=self._process.stdin, flush=True)

    def wait(self, comp_id, word, fields="", *, is_patient=False):
        """The first such line that has not been waited for yet. A reject ends the wait."""
        deadline, unread = time.monotonic() + PATIENCE_S, self._unread[word, comp_id]
        with self._news:
            while not (found := [each for each in unread if each.has(fields)]):
                assert is_patient or not self.rejects, self._story(comp_id)
                is_hopeful = self._process.poll() is None and time.monotonic() < deadline
                assert is_hopeful, f"{comp_id}: no `{word} {fields}`\n{self._story(comp_id)}"
                self._news.wait(0.2)
            unread.remove(found[0])
        return found[0]

    def _listen(self):
        for line in self._process.stdout:
            # QuickFIX prints its own complaints about a certificate here too.
            if not line.startswith(("logon ", "logout ", "sent ", "took ")):
                continue
            word, comp_id, text = line.rstrip("\n").split(" ", 2)
            with self._news:
                self.told[word, comp_id].append(taken := Taken(text))
                self._unread[word, comp_id].append(taken)
                if taken[35] in ("3", "j"):
                    self.rejects.append(taken)
                self._news.notify_all()

    def _story(self, comp_id):
        logs = [self.folder / "errors.log", *sorted(self.folder.glob(f"log/*-{comp_id}-*"))]
        lines = [line for log in logs for line in log.read_text().split("\n")[-15:]]
        return "\n".join([*map(repr, self.rejects), *lines]).replace("\x01", "|")


class Session:
    def __init__(self, engine, comp_id):
        self._engine, self._comp_id = engine, comp_id

    def send(self, fields):
        """The engine parses them by its dictionary, and writes them in its own order."""
        now = timestamp(time.time_ns() // 1_000_000)
        text = f"8=FIX.4.4|9=0|{fields.replace('<NOW>', now)}|10=000|"
        self._engine.tell("send", self._comp_id, text.replace("|", "\x01"))

    def takes(self, fields):
        return self._engine.wait(self._comp_id, "took", fields)

    def settle(self):
        self.send("35=1|112=settled")
        self._engine.wait(self._comp_id, "took", "35=0|112=settled", is_patient=True)

    def taken(self):
        return list(self._engine.told["took", self._comp_id])

    def log_out(self):
        self._engine.tell("logout", self._comp_id)
        self._engine.wait(self._comp_id, "logout")

    def log_on(self, *, forgetting=0, skipping=0):
        self._engine.tell("logon", self._comp_id, f"{forgetting} {skipping}")
        self._engine.wait(self._comp_id, "logon")
