package deltalang.editions;

import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Words;
import deltalang.refactor.body.DeadCatches;
import deltalang.refactor.body.Shape;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/**
 * Moves from {@code sun.misc}'s Base64 to {@code java.util}'s. No release in {@code ct.sym} has those classes, so the old
 * code is resolved against stand-ins.
 *
 * <pre>
 * new BASE64Decoder().decodeBuffer(text)      =>    Base64.getMimeDecoder().decode(text)
 * </pre>
 */
final class Base64Calls {
    private static final String FOLDER = ".jdk/sun/misc/";
    private static final String ENCODER = "BASE64Encoder";
    private static final Map<String, String> STAND_INS = Map.of(ENCODER, """
            public native String encode(byte[] bytes);
            public native String encode(ByteBuffer bytes);
            public native void encode(byte[] bytes, OutputStream out) throws IOException;
            public native void encode(ByteBuffer bytes, OutputStream out) throws IOException;
            public native void encode(InputStream in, OutputStream out) throws IOException;
            public native String encodeBuffer(byte[] bytes);
            public native String encodeBuffer(ByteBuffer bytes);
            public native void encodeBuffer(byte[] bytes, OutputStream out) throws IOException;
            public native void encodeBuffer(ByteBuffer bytes, OutputStream out) throws IOException;
            public native void encodeBuffer(InputStream in, OutputStream out) throws IOException;
            """, "BASE64Decoder", """
            public native byte[] decodeBuffer(String text) throws IOException;
            public native byte[] decodeBuffer(InputStream in) throws IOException;
            public native void decodeBuffer(InputStream in, OutputStream out) throws IOException;
            public native ByteBuffer decodeBufferToByteBuffer(String text) throws IOException;
            public native ByteBuffer decodeBufferToByteBuffer(InputStream in) throws IOException;
            """);

    private final Plan plan;
    private final Resolved code;
    private final List<TreePath> decodings = new ArrayList<>();

    private Base64Calls(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    static Program withStandIns(Program program) {
        List<CodeFile> files = new ArrayList<>(program.files());
        STAND_INS.forEach((name, members) -> {
            if (!program.edition().atLeast(9)
                    && files.stream().anyMatch(file -> Words.next(file.source().text(), name, 0) >= 0)
                    && files.stream().noneMatch(file -> file.source().fileName().equals(name + ".java"))) {
                String text = "package sun.misc; import java.io.*; import java.nio.*; public final class " + name + " {"
                        + members + "}";
                files.add(new CodeFile(new Source(FOLDER + name + ".java", text), CodeFile.Role.SOURCE, ""));
            }
        });
        return program.withFiles(files);
    }

    static boolean isStandIn(String path) {
        return path.startsWith(FOLDER);
    }

    static boolean hasStandIn(String qualified) {
        return STAND_INS.keySet().stream().anyMatch(name -> qualified.equals("sun.misc." + name));
    }

    static void plan(Plan plan) {
        Resolved code = plan.code();
        List<SourceFile> standIns =
                code.files().stream().filter(file -> isStandIn(file.path())).toList();
        if (standIns.isEmpty()) {
            return;
        }

        standIns.forEach(plan::delete);
        Base64Calls calls = new Base64Calls(plan);
        for (SourceFile file : code.files()) {
            if (!standIns.contains(file)) {
                code.scan(file, calls::visit);
            }
        }
        DeadCatches.remove(plan, calls.decodings, List.of());
    }

    private void visit(TreePath path) {
        Element element = JdkUse.names(path.getLeaf()) ? code.element(path) : null;
        Element owner = element instanceof ExecutableElement ? element.getEnclosingElement() : element;
        if (!(owner instanceof TypeElement type)
                || !hasStandIn(type.getQualifiedName().toString())
                || !code.isWritten(path)
                || !(code.declaration(type) instanceof TreePath declared)
                || !isStandIn(code.file(declared).path())) {
            return;
        }

        boolean encodes = type.getSimpleName().contentEquals(ENCODER);
        if (element instanceof ExecutableElement method && !(path.getLeaf() instanceof NewClassTree)) {
            call(path, type, method);
        } else if (path.getLeaf() instanceof NewClassTree) {
            plan.replace(path, base64(path) + (encodes ? ".getEncoder()" : ".getMimeDecoder()"));
            plan.site(path, Site.Kind.USE, "becomes java.util.Base64");
        } else if (Shape.parent(path) instanceof ImportTree) {
            SourceFile file = code.file(path);
            Span line = code.span(path.getParentPath());
            plan.delete(file, Layout.removal(file.text(), line));
        } else if (!(Shape.parent(path) instanceof NewClassTree)) {
            plan.replace(path, base64(path) + (encodes ? ".Encoder" : ".Decoder"));
            plan.site(path, Site.Kind.USE, "becomes java.util.Base64");
        }
    }

    /** The old encoder ends each line of 57 bytes, the last one too. {@code encodeBuffer} also ends a shorter one. */
    private void call(TreePath path, TypeElement type, ExecutableElement method) {
        TreePath call = path.getLeaf() instanceof MemberSelectTree ? Nodes.callOf(path) : null;
        String lines = switch (method.toString()) {
            case "encode(byte[])" -> "[^=]{76}";
            case "encodeBuffer(byte[])" -> ".{1,76}";
            case "decodeBuffer(java.lang.String)" -> "";
            default -> null;
        };
        if (call == null || lines == null) {
            plan.manual(
                    path,
                    Site.Kind.CALL,
                    Problem.error(
                            EditionCode.JDK_INTERNAL,
                            "sun.misc." + Roles.describe(code, method),
                            Successors.of(type.toString())));
            return;
        }

        SourceFile file = code.file(path);
        plan.replace(file, Objects.requireNonNull(code.nameSpan(path)), lines.isEmpty() ? "decode" : "encodeToString");
        plan.site(path, Site.Kind.CALL, "becomes java.util.Base64");
        if (lines.isEmpty()) {
            decodings.add(call);
            plan.warn(Problem.warning(EditionCode.STRICTER_BASE64).at(code.place(path)));
        } else {
            plan.wrap(call, "", ".replaceAll(\"" + lines + "\", \"$0\" + System.lineSeparator())");
        }
    }

    private String base64(TreePath at) {
        return plan.imports(code.file(at)).name(code.elements().getTypeElement("java.util.Base64"), at);
    }
}
