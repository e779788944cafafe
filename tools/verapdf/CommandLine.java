import java.io.File;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.logging.LogManager;
import org.verapdf.ReleaseDetails;
import org.verapdf.features.FeatureFactory;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.metadata.fixer.FixerFactory;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.validation.validators.ValidatorConfigBuilder;
import org.verapdf.processor.BatchProcessor;
import org.verapdf.processor.FormatOption;
import org.verapdf.processor.ProcessorConfig;
import org.verapdf.processor.ProcessorFactory;
import org.verapdf.processor.TaskType;
import org.verapdf.processor.plugins.PluginsCollectionConfig;
import org.verapdf.processor.reports.BatchSummary;

/** The part of veraPDF's command line that Reglet uses. veraPDF itself writes the report. */
public final class CommandLine {
    private static final int ALL_VALID = 0;
    private static final int INVALID = 1;
    private static final int BAD_ARGUMENTS = 2;

    public static void main(String[] arguments) throws Exception {
        LogManager.getLogManager().reset();
        ValidatorConfigBuilder validator =
            ValidatorConfigBuilder.defaultBuilder().showErrorMessages(true).nonPDFExtension(true);
        List<File> files = new ArrayList<>();
        for (Iterator<String> rest = List.of(arguments).iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            switch (argument) {
                case "--version":
                    System.out.println("veraPDF " + ReleaseDetails.getInstance().getVersion());
                    return;
                case "-f":
                case "--flavour":
                    validator.flavour(flavour(value(argument, rest)));
                    break;
                case "--format":
                    if (!value(argument, rest).equals("xml")) refuse("the only format is xml");
                    break;
                case "--nonpdfext":
                    break;
                default:
                    if (argument.startsWith("-")) refuse("unknown option " + argument);
                    if (!new File(argument).isFile()) refuse("no such file: " + argument);
                    files.add(new File(argument));
            }
        }
        if (files.isEmpty()) refuse("no file given");
        System.exit(validate(validator, files));
    }

    private static int validate(ValidatorConfigBuilder validator, List<File> files) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        ProcessorConfig config = ProcessorFactory.fromValues(
            validator.build(),
            FeatureFactory.defaultConfig(),
            PluginsCollectionConfig.defaultConfig(),
            FixerFactory.defaultConfig(),
            EnumSet.of(TaskType.VALIDATE));
        try (BatchProcessor processor = ProcessorFactory.fileBatchProcessor(config)) {
            BatchSummary summary =
                processor.process(files, ProcessorFactory.getHandler(FormatOption.XML, false, System.out, false));
            System.out.flush();
            return summary.getValidationSummary().getCompliantPdfaCount() == files.size() ? ALL_VALID : INVALID;
        }
    }

    private static PDFAFlavour flavour(String id) {
        PDFAFlavour flavour = PDFAFlavour.byFlavourId(id);
        if (flavour == PDFAFlavour.NO_FLAVOUR && !id.equals("0")) refuse("unknown flavour " + id);
        return flavour;
    }

    private static String value(String option, Iterator<String> rest) {
        if (!rest.hasNext()) refuse(option + " needs a value");
        return rest.next();
    }

    private static void refuse(String cause) {
        System.err.println("verapdf: " + cause);
        System.err.println("usage: verapdf [--flavour ID] [--format xml] [--nonpdfext] FILE... | --version");
        System.exit(BAD_ARGUMENTS);
    }
}
