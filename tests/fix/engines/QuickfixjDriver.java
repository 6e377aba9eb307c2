import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.Map;
import quickfix.*;

/** QuickFIX/J as an initiator, worked through standard input and output. engine.py has the words. */
public class QuickfixjDriver implements Application {
    private final Map<String, SessionID> sessions = new HashMap<>();

    private static void tell(String word, SessionID session, Object text) {
        System.out.println(word + " " + session.getSenderCompID() + " " + text);
    }

    public void onCreate(SessionID session) { sessions.put(session.getSenderCompID(), session); }
    public void onLogon(SessionID session) { tell("logon", session, ""); }
    public void onLogout(SessionID session) { tell("logout", session, ""); }
    public void toAdmin(Message message, SessionID session) { tell("sent", session, message); }
    public void toApp(Message message, SessionID session) { tell("sent", session, message); }
    public void fromAdmin(Message message, SessionID session) { tell("took", session, message); }
    public void fromApp(Message message, SessionID session) { tell("took", session, message); }

    private void obey(String word, String compId, String text) throws Exception {
        Session session = Session.lookupSession(sessions.get(compId));
        switch (word) {
            case "send" -> session.send(new Message(text, session.getDataDictionary(), false));
            case "logout" -> session.logout();
            case "logon" -> {
                String[] by = text.split(" ");
                session.setNextTargetMsgSeqNum(session.getExpectedTargetNum() - Integer.parseInt(by[0]));
                session.setNextSenderMsgSeqNum(session.getExpectedSenderNum() + Integer.parseInt(by[1]));
                session.logon();
            }
            default -> throw new IllegalArgumentException(word);
        }
    }

    public static void main(String[] arguments) throws Exception {
        SessionSettings settings = new SessionSettings(arguments[0]);
        QuickfixjDriver driver = new QuickfixjDriver();
        new SocketInitiator(driver, new FileStoreFactory(settings), settings,
                new FileLogFactory(settings), new DefaultMessageFactory()).start();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            String[] words = line.split(" ", 3);
            driver.obey(words[0], words[1], words[2]);
        }
        System.exit(0);
    }
}
