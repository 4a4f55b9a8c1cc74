package org.saelab.studies;

import java.nio.file.Path;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.reports.fit.PublicationOptions;

/** What the command report is asked. */
@Command(
    name = "report",
    help = "Draw report.html again, from a finished or unfinished run, an audit or a fit.")
public record ReportRequest(
    @Option(
            label = "DIR",
            positional = true,
            required = true,
            help = "The folder of a run, an audit or a fit.")
        Path folder,
    PublicationOptions publication)
    implements Request {}
