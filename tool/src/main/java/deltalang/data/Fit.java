package deltalang.data;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** Whether stored values of one type are values of another, with no expression to convert them. */
enum Fit {
    ALWAYS,
    /** Each value is tested as it is read. */
    SOMETIMES,
    NEVER;

    private static final Map<String, String> UNBOXED = Map.of(
            "Byte",
            "byte",
            "Short",
            "short",
            "Integer",
            "int",
            "Long",
            "long",
            "Float",
            "float",
            "Double",
            "double",
            "Boolean",
            "boolean",
            "Character",
            "char");
    private static final List<String> WHOLE = List.of("byte", "short", "int", "long", "BigInteger");
    private static final Set<String> FRACTIONAL = Set.of("float", "double", "BigDecimal");
    private static final Set<String> TEXTS =
            words("boolean char String UUID URI Path File Instant Date LocalDate LocalTime"
                    + " LocalDateTime OffsetTime OffsetDateTime ZonedDateTime Year YearMonth MonthDay Duration Period ZoneOffset"
                    + " ZoneId Currency Locale");
    private static final Set<String> LISTS =
            words("[] List Collection SequencedCollection Iterable ArrayList LinkedList Queue Deque ArrayDeque");
    private static final Set<String> SETS =
            words("Set SequencedSet HashSet LinkedHashSet SortedSet NavigableSet TreeSet EnumSet");
    private static final Set<String> MAPS = words(
            "Map SequencedMap HashMap LinkedHashMap SortedMap NavigableMap TreeMap EnumMap ConcurrentMap ConcurrentHashMap");
    private static final Map<String, String> OPTIONALS =
            Map.of("Optional", "", "OptionalInt", "int", "OptionalLong", "long", "OptionalDouble", "double");
    private static final PartType OBJECT = foreign("Object");

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    private static PartType foreign(String name) {
        return new PartType.Foreign(name, List.of(), List.of());
    }

    /** Whether they are one type. One that went, and came back under its name somewhere else, counts as that. */
    static boolean isSame(PartType one, PartType other) {
        if (!isSameHead(one, other)
                || one.arguments().size() != other.arguments().size()) {
            return false;
        }
        for (int i = 0; i < one.arguments().size(); i++) {
            if (!isSame(one.arguments().get(i), other.arguments().get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSameHead(PartType one, PartType other) {
        if (one instanceof PartType.Variable a && other instanceof PartType.Variable b) {
            return a.index() == b.index();
        }
        if (one instanceof PartType.Own a && a.ancestry().latest != null) {
            return other instanceof PartType.Own b && a.ancestry().equals(b.ancestry());
        }
        return one.name().equals(other.name());
    }

    static Fit of(PartType from, PartType to) {
        String a = jdkName(from);
        String b = jdkName(to);
        if (OPTIONALS.containsKey(a) || OPTIONALS.containsKey(b)) {
            return of(held(from), held(to)).and(OPTIONALS.containsKey(a) && isPrimitive(to) ? SOMETIMES : ALWAYS);
        }
        if (isBytes(from) != isBytes(to) && !a.equals("Object") && !b.equals("Object")) {
            return NEVER;
        }
        if ((LISTS.contains(a) || SETS.contains(a)) && (LISTS.contains(b) || SETS.contains(b))) {
            return arguments(from, to, 1).and(LISTS.contains(a) && SETS.contains(b) ? SOMETIMES : ALWAYS);
        }
        if (MAPS.contains(a) && MAPS.contains(b)) {
            return arguments(from, to, 2);
        }
        if (isSameHead(from, to)) {
            return arguments(
                    from, to, Math.min(from.arguments().size(), to.arguments().size()));
        }
        if (b.equals("Object") || to instanceof PartType.Variable) {
            return ALWAYS;
        }
        if (a.equals("Object") || from instanceof PartType.Variable) {
            return SOMETIMES;
        }
        if (from instanceof PartType.Own old && to instanceof PartType.Own now) {
            return old.ancestry().isSubtypeOf(now.ancestry())
                    ? ALWAYS
                    : now.ancestry().isSubtypeOf(old.ancestry()) ? SOMETIMES : NEVER;
        }
        if (isOfLibrary(a) && isOfLibrary(b)) {
            // The library's own history may know them as one.
            return SOMETIMES;
        }
        return scalars(UNBOXED.getOrDefault(a, a), UNBOXED.getOrDefault(b, b))
                .and(!isPrimitive(from) && isPrimitive(to) ? SOMETIMES : ALWAYS);
    }

    private static Fit scalars(String from, String to) {
        if (!from.isEmpty() && (from.equals(to) || (from.equals("char") && to.equals("String")))) {
            return ALWAYS;
        }
        if (!isNumber(from) || !isNumber(to)) {
            return NEVER;
        }
        int width = WHOLE.indexOf(from);
        boolean wider = switch (to) {
            case "BigDecimal" -> true;
            case "double" -> from.equals("float") || (width >= 0 && width <= WHOLE.indexOf("int"));
            case "float" -> width >= 0 && width <= WHOLE.indexOf("short");
            default -> width >= 0 && width < WHOLE.indexOf(to);
        };
        return wider ? ALWAYS : SOMETIMES;
    }

    private static Fit arguments(PartType from, PartType to, int count) {
        Fit fit = ALWAYS;
        for (int i = 0; i < count; i++) {
            fit = fit.and(of(argument(from, i), argument(to, i)));
        }
        return fit;
    }

    private static PartType argument(PartType type, int index) {
        return index < type.arguments().size() ? type.arguments().get(index) : OBJECT;
    }

    private static PartType held(PartType type) {
        String primitive = OPTIONALS.get(jdkName(type));
        return primitive == null ? type : primitive.isEmpty() ? argument(type, 0) : foreign(primitive);
    }

    private static String jdkName(PartType type) {
        return type instanceof PartType.Foreign || type instanceof PartType.Array ? type.name() : "";
    }

    private static boolean isBytes(PartType type) {
        return type.shape().equals("byte[]");
    }

    private static boolean isOfLibrary(String name) {
        String plain = UNBOXED.getOrDefault(name, name);
        return !name.isEmpty()
                && !isNumber(plain)
                && !TEXTS.contains(plain)
                && !LISTS.contains(name)
                && !SETS.contains(name)
                && !MAPS.contains(name);
    }

    private static boolean isNumber(String name) {
        return WHOLE.contains(name) || FRACTIONAL.contains(name);
    }

    private static boolean isPrimitive(PartType type) {
        return UNBOXED.containsValue(type.name());
    }

    private Fit and(Fit other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
