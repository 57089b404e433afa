package deltalang.units;

import deltalang.syntax.Literals;
import java.util.List;

/**
 * What tells one unit from all others in a version of the code.
 *
 * @param owner the enclosing types, dotted; empty at the top level
 * @param name {@code new} for a constructor, {@code static} or {@code this} for an initialiser, and the path for a
 *     unit that is no declaration
 * @param parameters a function's erased parameter types, or an initialiser's number, joined by a comma and a space
 * @param file empty, unless only their files tell two declarations apart
 */
public record UnitId(Kind kind, String packageName, String owner, String name, String parameters, String file) {
    public static final String CONSTRUCTOR = "new";

    public static UnitId ofPath(Kind kind, String path) {
        return new UnitId(kind, "", "", path, "", "");
    }

    /** Reads what {@link #key} wrote, and throws {@link IllegalArgumentException} on anything else. */
    public static UnitId parse(String key) {
        int space = key.indexOf(' ');
        Kind kind = kindOf(key.substring(0, Math.max(0, space)));
        if (key.startsWith("\"", space + 1)) {
            return ofPath(kind, unquote(key.substring(space + 1)));
        }
        int in = key.indexOf(" in \"", space);
        int end = in < 0 ? key.length() : in;
        int colon = key.indexOf(':', space);
        int open = key.indexOf('(', space);
        boolean parenthesised = open >= 0 && open < end - 1;
        int nameEnd = parenthesised ? open : end;
        if (colon < 0 || colon >= nameEnd) {
            throw new IllegalArgumentException("not a unit: " + key);
        }
        int dot = Math.max(colon, key.lastIndexOf('.', nameEnd - 1));
        return new UnitId(
                kind,
                key.substring(space + 1, colon),
                dot == colon ? "" : key.substring(colon + 1, dot),
                key.substring(dot + 1, nameEnd),
                parenthesised ? key.substring(open + 1, end - 1) : "",
                in < 0 ? "" : unquote(key.substring(in + 4)));
    }

    /** The stored form: {@code function com.acme:Cart.total(int, String)}. */
    public String key() {
        if (isPath()) {
            return kind.label() + " " + Literals.quote(name);
        }
        return kind.label() + " " + packageName + ":" + path() + parentheses()
                + (file.isEmpty() ? "" : " in " + Literals.quote(file));
    }

    /** {@code com.acme.Cart.total(int, String)}, or a file's path. */
    public String fullName() {
        return isPath() ? name : qualifiedName() + parentheses();
    }

    public String qualifiedName() {
        return packageName.isEmpty() ? path() : packageName + "." + path();
    }

    /** The name within its package. */
    public String path() {
        return owner.isEmpty() ? name : owner + "." + name;
    }

    /** The qualified name of the type or package that it is declared in. */
    public String container() {
        return packageName.isEmpty() || owner.isEmpty() ? packageName + owner : packageName + "." + owner;
    }

    /** The simple name of the type that it is declared in, or empty. */
    public String ownerName() {
        return owner.substring(owner.lastIndexOf('.') + 1);
    }

    /** The type that it is declared in, which it must have. */
    public UnitId ownerId() {
        int dot = owner.lastIndexOf('.');
        return new UnitId(Kind.TYPE, packageName, owner.substring(0, Math.max(0, dot)), ownerName(), "", file);
    }

    public boolean isPath() {
        return !kind.isDeclaration() && owner.isEmpty();
    }

    public boolean isConstructor() {
        return kind == Kind.FUNCTION && name.equals(CONSTRUCTOR);
    }

    public List<String> parameterTypes() {
        return parameters.isEmpty() ? List.of() : List.of(parameters.split(", ", -1));
    }

    public UnitId withName(String newName) {
        return new UnitId(kind, packageName, owner, newName, parameters, file);
    }

    public UnitId withParameters(String newParameters) {
        return new UnitId(kind, packageName, owner, name, newParameters, file);
    }

    public UnitId withFile(String newFile) {
        return new UnitId(kind, packageName, owner, name, parameters, newFile);
    }

    public UnitId movedTo(String newPackage, String newOwner) {
        return new UnitId(kind, newPackage, newOwner, name, parameters, file);
    }

    // Written out because a record's generated pair is slow to start, and every command hashes thousands of these.
    @Override
    public int hashCode() {
        return ((packageName.hashCode() * 31 + owner.hashCode()) * 31 + name.hashCode()) * 31 + parameters.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof UnitId id
                && kind == id.kind
                && name.equals(id.name)
                && owner.equals(id.owner)
                && parameters.equals(id.parameters)
                && packageName.equals(id.packageName)
                && file.equals(id.file);
    }

    private String parentheses() {
        return kind == Kind.FUNCTION || kind == Kind.INITIALIZER ? "(" + parameters + ")" : "";
    }

    private static Kind kindOf(String label) {
        for (Kind kind : Kind.values()) {
            if (kind.label().equals(label)) {
                return kind;
            }
        }
        throw new IllegalArgumentException("not a kind of unit: " + label);
    }

    private static String unquote(String literal) {
        return Literals.read(literal).orElseThrow(() -> new IllegalArgumentException("not a text: " + literal));
    }
}
