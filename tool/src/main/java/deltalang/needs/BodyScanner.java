package deltalang.needs;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.DeconstructionPatternTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** Notes all that one piece of code calls, the calls that the language makes unseen included. */
final class BodyScanner extends ValueScanner {
    /** What the call that a lambda is written in may hand it. */
    private List<Value.Origin> handed = List.of();

    BodyScanner(ClassScanner classes, TreePath root, Context context) {
        super(classes, root, context);
    }

    @Override
    public @Nullable Value visitDeconstructionPattern(DeconstructionPatternTree tree, @Nullable Void unused) {
        if (model.hierarchy.classOf(type(tree)) instanceof TypeElement record) {
            record.getRecordComponents()
                    .forEach(each -> unseenCall(
                            tree, Value.of(type(tree)), each.getSimpleName().toString()));
        }
        return super.visitDeconstructionPattern(tree, null);
    }

    @Override
    public @Nullable Value visitEnhancedForLoop(EnhancedForLoopTree tree, @Nullable Void unused) {
        Value source = value(tree.getExpression());
        unseenCall(tree.getExpression(), source, "iterator");
        if (element(tree.getVariable()) instanceof VariableElement variable) {
            Value each = part(source, variable.asType());
            findings.first.put(variable, each);
            findings.holds(variable, each.origins());
        }
        var _ = scan(tree.getStatement(), null);
        return null;
    }

    @Override
    public @Nullable Value visitTry(TryTree tree, @Nullable Void unused) {
        var _ = super.visitTry(tree, null);
        for (Tree resource : tree.getResources()) {
            Element variable = element(resource);
            TypeMirror type = variable == null ? type(resource) : variable.asType();
            unseenCall(resource, new Value(type, Value.Reach.ANY_SUBCLASS, variable, List.of(), null), "close");
        }
        return null;
    }

    private void unseenCall(Tree tree, Value receiver, String name) {
        TypeMirror type = receiver.type() instanceof TypeVariable variable ? variable.getUpperBound() : receiver.type();
        for (TypeMirror bound : type instanceof IntersectionType both ? both.getBounds() : List.of(type)) {
            if (bound.getKind() == TypeKind.ERROR) {
                unknown(tree);
            } else if (model.hierarchy.classOf(bound) instanceof TypeElement owner
                    && model.hierarchy.find(owner, name) instanceof ExecutableElement method) {
                var _ = call(tree, method, receiver, List.of(), noType, true);
            }
        }
    }

    @Override
    public @Nullable Value visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
        ExpressionTree select = tree.getMethodSelect();
        ExpressionTree qualifier = select instanceof MemberSelectTree member ? member.getExpression() : null;
        Value written = qualifier == null ? null : value(qualifier);
        List<Value.Origin> outer = handed;
        handed = written == null ? List.of() : written.origins();
        List<Value> arguments = values(tree.getArguments());
        handed = outer;
        if (!(element(select) instanceof ExecutableElement method)) {
            unknown(tree);
            return null;
        }
        Value receiver =
                method.getKind() != ElementKind.METHOD || method.getModifiers().contains(Modifier.STATIC)
                        ? null
                        : written != null ? written : self(implicitReceiver(method));
        return call(tree, method, receiver, arguments, type(tree), qualifier == null || !isNamed(qualifier, "super"));
    }

    private TypeMirror implicitReceiver(ExecutableElement method) {
        Element owner = Hierarchy.ownerOf(method);
        for (Element around = context.type(); around != null; around = around.getEnclosingElement()) {
            if (around instanceof TypeElement type
                    && owner instanceof TypeElement declaring
                    && model.hierarchy.above(type).contains(declaring)) {
                return type.asType();
            }
        }
        return owner.asType();
    }

    @Override
    public @Nullable Value visitNewClass(NewClassTree tree, @Nullable Void unused) {
        var _ = scan(tree.getEnclosingExpression(), null);
        List<Value> arguments = values(tree.getArguments());
        var _ = scan(tree.getClassBody(), null);
        if (!(element(tree) instanceof ExecutableElement constructor)) {
            unknown(tree);
            return null;
        }
        findings.constructed.add(Hierarchy.ownerOf(constructor));
        var _ = call(tree, constructor, null, arguments, type(tree), false);
        return Value.of(type(tree), Value.Reach.ITS_CLASS);
    }

    @Override
    public Value visitLambdaExpression(LambdaExpressionTree tree, @Nullable Void unused) {
        for (VariableTree parameter : tree.getParameters()) {
            if (element(parameter) instanceof VariableElement variable) {
                findings.holds(variable, handed);
            }
        }
        return function(tree, () -> {
            var _ = scan(tree.getBody(), null);
        });
    }

    @Override
    public Value visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
        ExpressionTree qualifier = tree.getQualifierExpression();
        Value written = value(qualifier);
        return function(tree, () -> {
            if (!(element(tree) instanceof ExecutableElement method)) {
                unknown(tree);
                return;
            }
            List<Value> arguments = new ArrayList<>();
            parameterTypes(type(tree)).forEach(each -> arguments.add(Value.from(each, handed)));
            boolean onObject = method.getKind() == ElementKind.METHOD
                    && !method.getModifiers().contains(Modifier.STATIC);
            boolean unbound = !isSelf(qualifier)
                    && !(qualifier instanceof NewClassTree)
                    && !arguments.isEmpty()
                    && (element(qualifier) instanceof TypeElement
                            || element(qualifier) instanceof TypeParameterElement
                            || qualifier instanceof ArrayTypeTree);
            Value receiver = !onObject ? null : unbound ? arguments.removeFirst() : written;
            if (model.hierarchy.classOf(
                                    method.getKind() == ElementKind.METHOD
                                            ? method.getReturnType()
                                            : Hierarchy.ownerOf(method).asType())
                            instanceof TypeElement made
                    && model.libraries.isOwn(made)) {
                findings.disguised.add(made);
            }
            var _ = call(tree, method, receiver, arguments, noType, !isNamed(qualifier, "super"));
        });
    }

    private List<? extends TypeMirror> parameterTypes(TypeMirror function) {
        if (model.hierarchy.classOf(function) instanceof TypeElement type
                && model.hierarchy.functionOf(type) instanceof ExecutableElement method) {
            TypeMirror seen = function.getKind() == TypeKind.DECLARED
                    ? model.types.asMemberOf((DeclaredType) function, method)
                    : method.asType();
            return ((ExecutableType) seen).getParameterTypes();
        }
        return List.of();
    }

    private Value function(ExpressionTree tree, Runnable body) {
        Context outer = context;
        Node node = Node.unseen();
        outer.node().leadsTo(node, null);
        boolean runsAtOnce = getCurrentPath().getParentPath().getLeaf() instanceof MethodInvocationTree call
                && (isNamed(call.getMethodSelect(), "forEach") || isNamed(call.getMethodSelect(), "setAll"));
        if (!runsAtOnce) {
            findings.live.add(node);
        }
        if (model.hierarchy.classOf(type(tree)) instanceof TypeElement type) {
            findings.lambdas.add(new Findings.Lambda(node, site(tree), type));
        }
        context = outer.chargedTo(node);
        body.run();
        context = outer;
        return Value.of(type(tree), Value.Reach.NONE);
    }

    private Value call(
            Tree tree,
            ExecutableElement method,
            @Nullable Value receiver,
            List<Value> arguments,
            TypeMirror result,
            boolean dispatched) {
        // An array's clone and constructor belong to no class that has a file.
        if (!(Hierarchy.around(method) instanceof TypeElement owner) || owner.getEnclosingElement() == null) {
            return Value.of(result);
        }
        Call call = new Call(context.node(), site(tree), method, receiver, arguments, result, dispatched);
        findings.calls.add(new Findings.Enclosed(call, context.functions()));
        uses(method, tree);
        if (model.isFront(context.type()) && !context.functions().isEmpty()) {
            model.forwarded.put(context.functions().getFirst(), method);
        }
        boolean own = model.libraries.isOwn(owner);
        List<Value.Origin> origins = !Mutators.canChange(result)
                ? List.of()
                : own ? List.of(new Value.Returned(call)) : Mutators.exposed(call);
        Value.Reach reach =
                !own && Callbacks.isMadeOfWhatItIsGiven(method) ? Value.Reach.NONE : Value.Reach.ANY_SUBCLASS;
        return new Value(result, reach, null, origins, null);
    }
}
