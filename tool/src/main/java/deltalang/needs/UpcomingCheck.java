package deltalang.needs;

import deltalang.problem.Problem;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** An upcoming method may be implemented, should be, and may not yet be relied on. */
final class UpcomingCheck {
    private final Model model;
    private final Findings findings;
    private final Map<TypeElement, List<ExecutableElement>> awaited = new HashMap<>();
    private final Set<Problem> problems = new LinkedHashSet<>();

    UpcomingCheck(Model model, Findings findings) {
        this.model = model;
        this.findings = findings;
    }

    Set<Problem> problems() {
        for (Findings.Enclosed each : findings.calls) {
            Call call = each.call();
            if (isUpcoming(call.target) && each.functions().stream().noneMatch(this::mayCallUpcoming)) {
                problems.add(Problem.error(NeedsCode.CALLS_UPCOMING, model.name(call.target))
                        .at(model.place(call.site)));
            }
        }
        model.classes.forEach((type, site) -> {
            if (isConcrete(type)) {
                warnOfLacking(type, model.name(type), site);
            }
        });
        findings.lambdas.forEach(lambda -> warnOfLacking(lambda.type(), "this lambda", lambda.site()));
        return problems;
    }

    private boolean isUpcoming(ExecutableElement function) {
        return model.stage(function) != Carried.Stage.PRESENT;
    }

    private boolean mayCallUpcoming(ExecutableElement function) {
        return isUpcoming(function)
                || model.hierarchy.overridden(function).stream().anyMatch(this::isUpcoming);
    }

    /** An enum whose constants all have bodies is implemented by those. */
    private boolean isConcrete(TypeElement type) {
        long constants = type.getEnclosedElements().stream()
                .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT)
                .count();
        boolean onlyBodies = constants > 0 && model.hierarchy.below(type).size() > constants;
        return type.getKind().isClass() && !type.getModifiers().contains(Modifier.ABSTRACT) && !onlyBodies;
    }

    private void warnOfLacking(TypeElement type, String name, Site site) {
        for (TypeElement parent : model.hierarchy.above(type)) {
            List<ExecutableElement> methods = awaited.computeIfAbsent(
                    parent,
                    _ -> model.hierarchy
                            .declared(parent)
                            .filter(method -> model.stage(method) == Carried.Stage.AWAITED)
                            .toList());
            for (ExecutableElement method : methods) {
                if (model.hierarchy.implementation(type, method).equals(method)) {
                    problems.add(Problem.warning(NeedsCode.LACKS_UPCOMING, name, model.name(method))
                            .at(model.place(site)));
                }
            }
        }
    }
}
