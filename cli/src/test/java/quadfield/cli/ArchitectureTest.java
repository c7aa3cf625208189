package quadfield.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that keep the modules apart and the public API small. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("quadfield");

    /** The network receiver is the one place outside the pipeline that may start a thread. */
    private static final String[] THREAD_OWNERS = {"quadfield.pipeline..", "quadfield.transport.net.."};

    private static String moduleOf(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.", -1);
        return !parts[0].equals("quadfield") ? "" : parts.length == 1 ? "pipeline" : parts[1];
    }

    @ParameterizedTest
    @CsvSource({
        "kernels,''",
        "codec,kernels",
        "conceal,kernels",
        "partition,kernels codec conceal",
        "transport,kernels",
        "pipeline,kernels codec conceal partition transport"
    })
    void aModuleUsesOnlyThoseAboveIt(String module, String above) {
        List<String> allowed = List.of((" " + module + " " + above).split(" ", -1));
        List<String> offences = CLASSES.stream()
                .filter(type -> moduleOf(type).equals(module))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> !allowed.contains(moduleOf(use.getTargetClass())))
                .map(Object::toString)
                .toList();
        assertEquals(List.of(), offences);
    }

    @Test
    void theCommandDecodesThroughThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage("quadfield.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "quadfield.pipeline..", "quadfield.codec..", "quadfield.conceal..", "quadfield.partition..")
                .check(CLASSES);
    }

    @Test
    void onlyThePipelineAndTheReceiverStartThreads() {
        noClasses()
                .that()
                .resideOutsideOfPackages(THREAD_OWNERS)
                .should()
                .callMethodWhere(target(owner(assignableTo(Thread.class))).and(target(nameMatching("start"))))
                .orShould()
                .callMethodWhere(target(nameMatching("parallel(Stream|Sort|SetAll)?")))
                .orShould()
                .dependOnClassesThat(assignableTo(Executor.class)
                        .or(assignableTo(Executors.class))
                        .or(assignableTo(CompletableFuture.class))
                        .or(assignableTo(Timer.class)))
                .check(CLASSES);
    }

    @Test
    void theLibraryNeverPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("quadfield.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethodWhere(target(nameMatching("exit|halt|printStackTrace|getLogger")))
                .check(CLASSES);
    }

    @Test
    void noInternalTypeAppearsInThePublicApi() {
        List<JavaClass> exposed = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (type.getPackageName().equals("quadfield") && isVisible(type.getModifiers())) {
                exposed.addAll(type.getAllRawSuperclasses());
                exposed.addAll(type.getAllRawInterfaces());
                Stream.<Set<? extends JavaMember>>of(type.getFields(), type.getCodeUnits())
                        .flatMap(Set::stream)
                        .filter(member -> isVisible(member.getModifiers()))
                        .forEach(member -> exposed.addAll(member.getAllInvolvedRawTypes()));
            }
        }
        assertTrue(exposed.contains(CLASSES.get(quadfield.Frame.class)));
        exposed.removeIf(type -> type.isPrimitive()
                || type.getPackageName().startsWith("java.")
                || type.getPackageName().equals("quadfield") && isVisible(type.getModifiers()));
        assertEquals(List.of(), exposed);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }
}
