package deltalang.editions;

import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.Settings;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Edition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The sites that the running JDK treats otherwise than the old edition's did. No edition can shield them. */
final class Notes {
    /**
     * A change to the JDK.
     *
     * @param members matches a member's class and signature, as in {@code java.lang.String.getBytes()}
     */
    private record Change(int since, Problem note, Pattern members, BiPredicate<Resolved, TreePath> applies) {
        Change(int since, Problem note, String members) {
            this(since, note, members, (_, _) -> true);
        }

        Change(int since, Problem note, String members, BiPredicate<Resolved, TreePath> applies) {
            this(since, note.as(Severity.NOTE), Pattern.compile(members, Pattern.COMMENTS), applies);
        }
    }

    private static final List<Change> CHANGES = List.of(
            new Change(18, Problem.error(EditionCode.DEFAULT_CHARSET), """
                    java.lang.String.(getBytes\\(\\) | <init>\\(BYTE\\[\\](,INT,INT)?\\))
                    | java.io.File(Reader|Writer).<init>\\([^,]*(,BOOLEAN)?\\)
                    | java.io.(InputStreamReader|OutputStreamWriter).<init>\\([^,]*\\)
                    | java.io.Print(Stream|Writer).<init>\\(java.(io.File|io.OutputStream|lang.String)(,BOOLEAN)?\\)
                    | java.io.ByteArrayOutputStream.toString\\(\\)
                    | java.util.(Scanner|Formatter).<init>\\(java.(io.(File|InputStream|OutputStream)|nio.[^,]*)\\)
                    | java.util.Formatter.<init>\\(java.lang.String\\)
                    | java.net.URL(En|De)coder.(en|de)code\\([^,]*\\)
                    | java.nio.charset.Charset.defaultCharset\\(\\)
                    """),
            new Change(20, Problem.error(EditionCode.LOCALE_DATA), """
                    java.text.DateFormat.get(Time|DateTime)?Instance.*
                    | java.text.SimpleDateFormat.<init>\\(\\)
                    | java.time.format.DateTimeFormatter(Builder)?.(of|append)Localized(Time|DateTime|Pattern)?\\(.*
                    """),
            new Change(9, Problem.error(EditionCode.LOCALE_DATA), """
                    java.text.(NumberFormat|DateFormat|DateFormatSymbols|DecimalFormatSymbols).get\\w*Instance.*
                    | java.text.(DateFormatSymbols|DecimalFormatSymbols).<init>.*
                    | java.time.format.DateTimeFormatter.ofLocalizedDate\\(.*
                    | java.time.temporal.WeekFields.of\\(java.util.Locale\\)
                    | java.util.Currency.getSymbol.*
                    | java.util.Calendar.get(FirstDayOfWeek|MinimalDaysInFirstWeek).*
                    | java.(util|time).\\w+.getDisplay(Name|Country|Language).*
                    """),
            new Change(
                    9,
                    Problem.error(EditionCode.LOCALE_DATA),
                    "java.text.SimpleDateFormat.<init>\\(java.lang.String.* | java.time.format.DateTimeFormatter.ofPattern.*",
                    (code, use) -> !(firstArgument(code, use) instanceof String pattern)
                            || pattern.replaceAll("'[^']*'", "").matches(".*(MMM|LLL|[EGazwWY]).*")),
            new Change(
                    16,
                    Problem.error(EditionCode.CLOSED_INTERNALS),
                    "java.lang.reflect.\\w+.(setAccessible|trySetAccessible).* | java.lang.invoke.MethodHandles.privateLookupIn.*"),
            new Change(24, Problem.error(EditionCode.NO_SECURITY_MANAGER), """
                    java.lang.System.[gs]etSecurityManager.* | java.security.AccessController.(checkPermission|getContext).*
                    | java.security.Policy.[gs]etPolicy.* | javax.security.auth.Subject.getSubject.*
                    """),
            new Change(
                    20,
                    differs("Thread.stop only throws since JDK 20", Successors.of("java.lang.Thread.stop")),
                    "java.lang.Thread.stop\\(\\)"),
            new Change(
                    24,
                    differs(
                            "sun.misc.Unsafe warns of its first access to memory since JDK 24",
                            Successors.of("sun.misc.Unsafe")),
                    "sun.misc.Unsafe.(objectFieldOffset|staticFieldOffset|arrayBaseOffset|allocateMemory).*"),
            new Change(
                    15,
                    differs("the JDK has no JavaScript engine since JDK 15", Successors.of("jdk.nashorn")),
                    "javax.script.ScriptEngineManager.getEngineBy.*"),
            new Change(
                    9,
                    differs(
                            "the system class loader is no URLClassLoader since JDK 9",
                            "Read the property java.class.path, or make a URLClassLoader of your own."),
                    "java.lang.(ClassLoader.getSystemClassLoader|Class.getClassLoader|Thread.getContextClassLoader).*",
                    (code, use) -> Nodes.callOf(use) instanceof TreePath call
                            && Shape.parent(call) instanceof TypeCastTree
                            && code.type(call.getParentPath()).toString().equals("java.net.URLClassLoader")),
            new Change(
                    9,
                    differs(
                            "Java's version does not start with \"1.\" since JDK 9",
                            "Use Runtime.version().feature()."),
                    "java.lang.System.getProperty.*",
                    (code, use) -> firstArgument(code, use) instanceof String key
                            && key.matches("java\\.(specification\\.)?version")));

    private Notes() {}

    /** At most one of each kind for a line. */
    static List<Problem> of(Resolved code, Edition from, Edition to, List<JdkUse> uses) {
        List<Problem> notes = new ArrayList<>();
        Map<Element, List<Change>> known = new HashMap<>();
        Set<List<Object>> lines = new HashSet<>();
        for (JdkUse use : uses) {
            for (Change change : known.computeIfAbsent(use.element(), _ -> touching(code, from, use))) {
                if (change.applies().test(code, use.path())) {
                    Problem note = change.note().at(code.place(use.path()));
                    if (note.place() instanceof Place place
                            && lines.add(List.of(note.message(), place.file(), place.line()))) {
                        notes.add(note);
                    }
                }
            }
        }

        if (to.atLeast(11) && !from.atLeast(11)) {
            notes.addAll(SerialVersions.notes(code));
        }
        return notes;
    }

    private static List<Change> touching(Resolved code, Edition from, JdkUse use) {
        String member = use.owner() + "." + Settings.signature(code.types(), use.element());
        return CHANGES.stream()
                .filter(change -> !from.atLeast(change.since())
                        && change.members().matcher(member).matches())
                .toList();
    }

    private static Problem differs(String what, String advice) {
        return Problem.error(EditionCode.RUNTIME_DIFFERS, what, advice);
    }

    /** Its value, if that is a literal or a constant. */
    private static @Nullable Object firstArgument(Resolved code, TreePath use) {
        TreePath call = Nodes.callOf(use);
        if (call == null || Nodes.arguments(call).isEmpty()) {
            return null;
        }

        TreePath first = Nodes.arguments(call).getFirst();
        return first.getLeaf() instanceof LiteralTree literal
                ? literal.getValue()
                : code.element(first) instanceof VariableElement constant ? constant.getConstantValue() : null;
    }
}
