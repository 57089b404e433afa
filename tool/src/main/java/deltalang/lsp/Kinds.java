package deltalang.lsp;

import javax.lang.model.element.ElementKind;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SymbolKind;
import org.jspecify.annotations.Nullable;

/** The protocol's names for the kinds of declaration. */
final class Kinds {
    private Kinds() {}

    static SymbolKind ofSymbol(ElementKind kind, boolean isTopLevel, Abilities abilities) {
        return switch (kind) {
            case METHOD -> isTopLevel ? SymbolKind.Function : SymbolKind.Method;
            case CONSTRUCTOR -> SymbolKind.Constructor;
            case CLASS, RECORD -> SymbolKind.Class;
            case INTERFACE, ANNOTATION_TYPE -> SymbolKind.Interface;
            case ENUM -> SymbolKind.Enum;
            case ENUM_CONSTANT -> abilities.allKinds() ? SymbolKind.EnumMember : SymbolKind.Constant;
            default -> SymbolKind.Field;
        };
    }

    static CompletionItemKind ofSuggestion(@Nullable ElementKind kind) {
        return switch (kind) {
            case null -> CompletionItemKind.Keyword;
            case METHOD -> CompletionItemKind.Method;
            case CONSTRUCTOR -> CompletionItemKind.Constructor;
            case CLASS, RECORD, TYPE_PARAMETER -> CompletionItemKind.Class;
            case INTERFACE, ANNOTATION_TYPE -> CompletionItemKind.Interface;
            case ENUM -> CompletionItemKind.Enum;
            case FIELD, ENUM_CONSTANT, RECORD_COMPONENT -> CompletionItemKind.Field;
            case PACKAGE -> CompletionItemKind.Module;
            case OTHER -> CompletionItemKind.Reference;
            default -> CompletionItemKind.Variable;
        };
    }
}
