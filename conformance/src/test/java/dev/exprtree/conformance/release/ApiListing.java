package dev.exprtree.conformance.release;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.NodeList;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.modules.ModuleExportsDirective;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import com.github.javaparser.ast.nodeTypes.NodeWithModifiers;
import com.github.javaparser.ast.nodeTypes.NodeWithTypeParameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A line for each exported type and member of a module, less those whose Javadoc hides them. */
final class ApiListing {
    final List<String> lines = new ArrayList<>();
    final List<String> undocumented = new ArrayList<>();

    ApiListing(String module) {
        List<CompilationUnit> sources = Project.sources(module);
        Set<String> exported = sources.stream()
                .flatMap(source -> source.findAll(ModuleExportsDirective.class).stream())
                .filter(export -> export.getModuleNames().isEmpty())
                .map(ModuleExportsDirective::getNameAsString)
                .collect(Collectors.toSet());
        sources.stream()
                // A module with no descriptor exports everything.
                .filter(source -> exported.isEmpty() || exported.contains(Project.packageOf(source)))
                .flatMap(source -> source.getTypes().stream())
                .forEach(this::addType);
        Collections.sort(lines);
    }

    private void addType(TypeDeclaration<?> type) {
        if (!isVisible(type)) {
            return;
        }
        String name = type.getFullyQualifiedName().orElseThrow();
        add(type, name + ": " + modifiers(type) + header(type));
        if (type instanceof EnumDeclaration constants) {
            constants.getEntries().forEach(constant -> add(constant, name + "." + constant.getName()));
        }
        for (BodyDeclaration<?> member : type.getMembers()) {
            if (member instanceof TypeDeclaration<?> nested) {
                addType(nested);
            } else if (member instanceof CallableDeclaration<?> callable && isVisible(member)) {
                String result = member instanceof MethodDeclaration method
                        ? nullness(method) + method.getType()
                        : "constructor";
                add(
                        member,
                        name + "." + callable.getName()
                                + list("(", callable.getParameters(), ApiListing::typeOf, ")", "()") + ": "
                                + modifiers(callable)
                                + list("<", callable.getTypeParameters(), Node::toString, "> ", "") + result
                                + list(" throws ", callable.getThrownExceptions(), Node::toString, "", ""));
            } else if (member instanceof FieldDeclaration field && isVisible(member)) {
                field.getVariables()
                        .forEach(variable -> add(
                                member,
                                name + "." + variable.getName() + ": " + modifiers(field) + variable.getType()));
            }
        }
    }

    private void add(BodyDeclaration<?> declaration, String line) {
        lines.add(line);
        if (declaration
                        .getComment()
                        .filter(comment -> comment.isJavadocComment())
                        .isEmpty()
                && !declaration.isAnnotationPresent("Override")) {
            undocumented.add(line);
        }
    }

    private static boolean isVisible(BodyDeclaration<?> declaration) {
        String modifiers = modifiers((NodeWithModifiers<?>) declaration);
        boolean inInterface = declaration.getParentNode().orElseThrow() instanceof ClassOrInterfaceDeclaration owner
                && owner.isInterface();
        return (modifiers.contains("public")
                        || modifiers.contains("protected")
                        || (inInterface && !modifiers.contains("private")))
                && declaration
                        .getComment()
                        .filter(comment -> comment.getContent().contains("@hidden"))
                        .isEmpty();
    }

    private static String header(TypeDeclaration<?> type) {
        String generics = type instanceof NodeWithTypeParameters<?> generic
                ? list("<", generic.getTypeParameters(), Node::toString, ">", "")
                : "";
        if (type instanceof ClassOrInterfaceDeclaration declared) {
            return (declared.isInterface() ? "interface" : "class")
                    + generics
                    + list(" extends ", declared.getExtendedTypes(), Node::toString, "", "")
                    + list(" implements ", declared.getImplementedTypes(), Node::toString, "", "");
        } else if (type instanceof RecordDeclaration record) {
            return "record" + generics
                    + list("(", record.getParameters(), part -> typeOf(part) + " " + part.getName(), ")", "()");
        }
        return "enum";
    }

    private static String typeOf(Parameter parameter) {
        return nullness(parameter) + parameter.getType() + (parameter.isVarArgs() ? "..." : "");
    }

    private static String nullness(NodeWithAnnotations<?> declaration) {
        return declaration.isAnnotationPresent("Nullable") ? "@Nullable " : "";
    }

    private static String modifiers(NodeWithModifiers<?> declaration) {
        return list(
                        "",
                        declaration.getModifiers(),
                        modifier -> modifier.getKeyword().asString(),
                        " ",
                        "")
                .replace(",", "");
    }

    private static <N extends Node> String list(
            String open, NodeList<N> nodes, Function<N, String> text, String close, String ifEmpty) {
        return nodes.isEmpty() ? ifEmpty : nodes.stream().map(text).collect(Collectors.joining(", ", open, close));
    }
}
