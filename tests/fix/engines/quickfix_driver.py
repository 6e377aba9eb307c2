"""QuickFIX as an initiator, worked through standard input and output. engine.py has the words."""

import os
import sys
from functools import cache

import quickfix as fix

dictionary_at = cache(fix.DataDictionary)


def tell(word, session, text=""):
    sys.stdout.write(f"{word} {session.getSenderCompID().getValue()} {text}\n")
    sys.stdout.flush()


class Driver(fix.Application):
    def __init__(self, settings):
        super().__init__()
        self.settings, self.sessions = settings, {}

    def onCreate(self, session):
        comp_id = session.getSenderCompID().getValue()
        self.sessions[comp_id] = fix.SessionID("FIX.4.4", comp_id, "CALLMARKET")

    def onLogon(self, session):
        tell("logon", session)

    def onLogout(self, session):
        tell("logout", session)

    def toAdmin(self, message, session):
        if message.getHeader().getField(35) == "A":
            message.setField(554, os.environ[f"TOKEN_{session.getSenderCompID().getValue()}"])
        self.toApp(message, session)

    def toApp(self, message, session):
        if (settings := self.settings.get(session)).has("TargetSubID"):
            message.getHeader().setField(57, settings.getString("TargetSubID"))
        tell("sent", session, message.toString())

    def fromAdmin(self, message, session):
        tell("took", session, message.toString())

    fromApp = fromAdmin

    def obey(self, word, comp_id, text=""):
        name = self.sessions[comp_id]
        session = fix.Session.lookupSession(name)
        if word == "send":
            dictionary = dictionary_at(self.settings.get(name).getString("DataDictionary"))
            fix.Session.sendToTarget(fix.Message(text, dictionary, False), name)
        elif word == "logout":
            session.logout()
        elif word == "logon":
            forgotten, skipped = map(int, text.split())
            session.setNextTargetMsgSeqNum(session.getExpectedTargetNum() - forgotten)
            session.setNextSenderMsgSeqNum(session.getExpectedSenderNum() + skipped)
            session.logon()


def main():
    settings = fix.SessionSettings(sys.argv[1])
    driver = Driver(settings)
    is_tls = settings.get().has("CertificationAuthoritiesFile")
    initiator = (fix.SSLSocketInitiator if is_tls else fix.SocketInitiator)(
        driver, fix.FileStoreFactory(settings), settings, fix.FileLogFactory(settings)
    )
    initiator.start()
    for line in sys.stdin:
        driver.obey(*line.rstrip("\n").split(" ", 2))


if __name__ == "__main__":
    main()
