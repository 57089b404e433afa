package deltalang.syntax;

import deltalang.problem.Problem;
import deltalang.syntax.Member.Function;
import deltalang.syntax.Member.Parameter;
import deltalang.text.Span;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers what Delta adds to members: statements, {@code needs}, {@code upcoming} and optional parameters. */
final class Additions {
    private static final Set<String> KEPT_BY_OVERLOADS = Set.of("public", "protected", "private", "static", "final");
    private static final Set<String> PRIMITIVES =
            Set.of("boolean", "byte", "short", "char", "int", "long", "float", "double");

    private final Outline outline;
    private final Tokens tokens;
    private final Rewrite rewrite;
    private boolean linesMoved;

    Additions(Outline outline, Rewrite rewrite) {
        this.outline = outline;
        this.tokens = outline.tokens();
        this.rewrite = rewrite;
    }

    boolean linesMoved() {
        return linesMoved;
    }

    /** Lowers a top-level member and all that is inside it. With {@code madeStatic} it sits in a holder class. */
    void lower(Member member, boolean madeStatic) {
        if (outline.source().isJava()) {
            return;
        }
        lower(member, null, madeStatic);
        outline.inner().stream()
                .filter(inner -> member.range().contains(inner.range().from()))
                .forEach(inner -> lower(inner, null, false));
    }

    private void lower(Member member, Member.@Nullable Type owner, boolean madeStatic) {
        switch (member) {
            case Member.Stated stated -> rewrite.blank(tokens.span(stated.range()));
            case Member.Type type -> {
                componentDefaults(type);
                type.members().forEach(nested -> lower(nested, type, false));
            }
            case Function function -> {
                NeedsClause.of(outline.source(), tokens, function.needs());
                rewrite.blank(tokens.span(function.needs()));
                boolean inInterface = owner != null && owner.keyword().equals("interface");
                if (function.modifiers().has("upcoming")) {
                    upcoming(
                            function,
                            inInterface,
                            owner != null && owner.modifiers().has("abstract"));
                }
                parameterDefaults(function, overloadModifiers(function, inInterface, madeStatic));
            }
            case Member.Fields _, Member.Initializer _, Member.Unknown _ -> {}
        }
    }

    /** One without a body gets one, so that implementers that lack it compile and load. */
    private void upcoming(Function function, boolean inInterface, boolean inAbstractClass) {
        Range modifiers = function.modifiers().range();
        boolean awaited = tokens.is(function.body().from(), ";");
        boolean overridable = Stream.of("static", "private", "final", "native").noneMatch(function.modifiers()::has);
        if (awaited && !((inInterface || inAbstractClass) && overridable)) {
            throw Problem.error(SyntaxCode.BAD_UPCOMING)
                    .at(outline.place(function.name()))
                    .refusal();
        }
        boolean becomesDefault =
                inInterface && overridable && !function.modifiers().has("default");
        for (int i = modifiers.from(); i < modifiers.to(); i = Math.max(i + 1, Grammar.afterAnnotations(tokens, i))) {
            if (tokens.is(i, "upcoming") || (awaited && tokens.is(i, "abstract"))) {
                rewrite.replace(tokens.span(i)).text(becomesDefault && tokens.is(i, "upcoming") ? "default" : " ");
            }
        }
        if (!awaited) {
            return;
        }
        rewrite.replace(tokens.span(function.body()))
                .text("{ throw new java.lang.AbstractMethodError(getClass().getName() + \" lacks the upcoming method "
                        + tokens.text(function.name()) + "\"); }");
    }

    private static String overloadModifiers(Function function, boolean inInterface, boolean madeStatic) {
        Member.Modifiers modifiers = function.modifiers();
        String kept = modifiers.words().stream()
                .filter(word -> KEPT_BY_OVERLOADS.contains(word) && !(madeStatic && word.equals("private")))
                .map(word -> word + " ")
                .collect(Collectors.joining());
        if (madeStatic && !modifiers.has("static")) {
            return kept + "static ";
        }
        return inInterface && !modifiers.has("static") && !modifiers.has("private") ? kept + "default " : kept;
    }

    /** Each optional parameter makes an overload that ends before it, and that calls the next longer one. */
    private void parameterDefaults(Function function, String modifiers) {
        List<Parameter> parameters = function.parameters();
        for (int count = firstOptional(parameters); count < parameters.size(); count++) {
            Parameter omitted = parameters.get(count);
            Rewrite.Insertion out = overload(function.range().last(), omitted);
            out.text(modifiers).repeat(tokens.span(function.typeParameters())).text(" ");
            out.repeat(tokens.span(function.result())).text(" ").repeat(tokens.span(function.name()));
            repeatParameters(out, parameters.subList(0, count));
            out.repeat(tokens.span(function.dimensions())).text(" ").repeat(tokens.span(function.thrown()));
            if (function.isConstructor()) {
                delegateConstructor(out, parameters.subList(0, count), omitted);
            } else {
                out.text(" { ").repeat(tokens.span(omitted.range())).text(" = ");
                out.repeat(tokens.span(omitted.defaultValue()));
                out.text(tokens.is(function.result().from(), "void") ? "; " : "; return ");
                out.text(tokens.text(function.name()) + "(" + names(parameters.subList(0, count)));
                out.text(tokens.text(omitted.name()) + "); }\n");
            }
        }
    }

    private void componentDefaults(Member.Type type) {
        List<Parameter> components = type.components();
        for (int count = firstOptional(components); count < components.size(); count++) {
            Rewrite.Insertion out = overload(type.body().from(), components.get(count));
            out.text("public ").repeat(tokens.span(type.name()));
            repeatParameters(out, components.subList(0, count));
            delegateConstructor(out, components.subList(0, count), components.get(count));
        }
    }

    private Rewrite.Insertion overload(int afterToken, Parameter omitted) {
        linesMoved = true;
        Range value = omitted.defaultValue();
        // Replaced whole, since the default may hold a class with additions of its own.
        rewrite.blank(new Span(tokens.start(value.from() - 1), tokens.end(value.last())));
        return rewrite.insert(tokens.end(afterToken))
                .causedBy(tokens.start(value.from()))
                .text("\n");
    }

    /** Annotations stay behind: those of a record's component may not apply to a parameter. */
    private void repeatParameters(Rewrite.Insertion out, List<Parameter> parameters) {
        out.text("(");
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            out.text(i == 0 ? "" : ", ");
            out.repeat(tokens.span(
                    new Range(parameter.type().from(), parameter.range().to())));
        }
        out.text(")");
    }

    /** The argument gets the parameter's exact type, so that no other constructor can capture the call. */
    private void delegateConstructor(Rewrite.Insertion out, List<Parameter> given, Parameter omitted) {
        String type = omitted.typeText(tokens);
        Span value = tokens.span(omitted.defaultValue());
        out.text(" { this(" + names(given));
        if (PRIMITIVES.contains(type)) {
            // An array initialiser converts as an assignment does, where a cast would silently narrow.
            out.text("new " + type + "[] {").repeat(value).text("}[0]");
        } else if (tokens.is(omitted.defaultValue().from(), "{")) {
            out.text("new " + type + " ").repeat(value);
        } else {
            out.text("(" + type + ") (").repeat(value).text(")");
        }
        out.text("); }\n");
    }

    private String names(List<Parameter> parameters) {
        return parameters.stream().map(p -> tokens.text(p.name()) + ", ").collect(Collectors.joining());
    }

    private int firstOptional(List<Parameter> parameters) {
        int first = 0;
        while (first < parameters.size() && !parameters.get(first).isOptional()) {
            first++;
        }
        for (Parameter parameter : parameters.subList(first, parameters.size())) {
            boolean variable = tokens.is(parameter.type().last(), "...");
            if (variable || !parameter.isOptional()) {
                SyntaxCode code = variable ? SyntaxCode.VARIABLE_DEFAULT : SyntaxCode.BAD_DEFAULT;
                throw Problem.error(code, tokens.text(parameter.name()))
                        .at(outline.place(parameter.range()))
                        .refusal();
            }
        }
        return first;
    }
}
