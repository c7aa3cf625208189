package quadfield.bench.experiment;

import static quadfield.bench.Markup.escape;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import quadfield.bench.LinePlot;
import quadfield.bench.experiment.Trial.Match;
import quadfield.bench.experiment.Trial.Outcome;

/** An experiment's results as one HTML page that needs no other file and no script. */
final class HtmlReport {
    /** One sequence's results. */
    record Chapter(String name, int frames, Map<Trial, Outcome> outcomes, Stills stills) {}

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>Quadfield: coding schemes under loss</title>
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; margin: 2em; color: #111; background: #fff }
            p { max-width: 60em }
            h2 { margin-top: 1.6em; border-bottom: 1px solid #bbb; overflow-wrap: anywhere }
            svg { max-width: 100%; height: auto; vertical-align: top }
            table { border-collapse: collapse; margin: 1em 2em 1em 0; display: inline-table }
            caption { text-align: left; font-weight: bold }
            th, td { padding: .15em .7em; text-align: right; border-bottom: 1px solid #ddd; font-variant-numeric: tabular-nums }
            th:first-child { text-align: left; padding-left: 0 }
            .frames { display: flex; gap: 8px; margin: 8px 0 }
            figure { margin: 0; flex: 0 1 auto; min-width: 0 }
            figcaption { font-size: 13px }
            </style>
            <h1>Coding schemes under loss</h1>
            """;
    private static final String PSNR = "Luma PSNR, dB";
    private static final String LOSS = "Packet loss, %";

    private final Sweep sweep;
    private final StringBuilder page = new StringBuilder(HEAD);
    private final int firstQp;
    private final String firstConcealment;

    /** The chapters that the current section averages. */
    private List<Chapter> scope = List.of();

    private HtmlReport(Sweep sweep) {
        this.sweep = sweep;
        firstQp = sweep.qps.get(0);
        firstConcealment = sweep.concealments.get(0);
    }

    static String of(Sweep sweep, List<Chapter> chapters) throws IOException {
        HtmlReport report = new HtmlReport(sweep);
        report.introduce(chapters);
        if (chapters.size() > 1) {
            report.section("all", "Mean of " + chapters.size() + " sequences", chapters);
        }
        for (int i = 0; i < chapters.size(); i++) {
            Chapter chapter = chapters.get(i);
            report.section("s" + i, chapter.name() + ", " + chapter.frames() + " frames", List.of(chapter));
            report.frames(chapter, "original" + i);
        }
        return report.page.append("</html>\n").toString();
    }

    private void introduce(List<Chapter> chapters) {
        page.append("<p>Packets of at most " + sweep.packetSize + " bytes, a key frame in every " + sweep.keyInterval
                + ", and losses in runs of mean length " + sweep.burst
                + ". Parameter sets and the first picture arrive."
                + " A run's PSNR comes from the mean squared error of its luma, and a figure is the mean of "
                + sweep.seeds
                + " seeds. At equal bit rate, a scheme takes the finest QP at which its stream is no longer"
                + " than the plain one. Plots are at QP " + firstQp + " with " + firstConcealment
                + " concealment, unless they vary those.</p>\n<p>");
        for (int i = 0; i < chapters.size(); i++) {
            page.append((i == 0 ? "" : " &middot; ") + "<a href='#s" + i + "'>"
                    + escape(chapters.get(i).name()) + "</a>");
        }
        page.append("</p>\n");
    }

    private void section(String id, String title, List<Chapter> chapters) {
        scope = chapters;
        page.append("<h2 id='" + id + "'>" + escape(title) + "</h2>\n<div>");
        sweep.matches.forEach(this::plotSchemes);
        if (sweep.concealments.size() > 1) {
            plotConcealments();
        }
        for (BigDecimal loss : sweep.losses) {
            if (loss.signum() == 0 || loss.compareTo(sweep.shownLoss()) == 0) {
                plotRates(loss);
            }
        }
        page.append("</div>\n");
        for (int qp : sweep.qps) {
            page.append(
                    "<details" + (qp == firstQp ? " open" : "") + "><summary>Luma PSNR in dB, QP " + qp + "</summary>");
            sweep.concealments.forEach(concealment -> sweep.matches.forEach(match -> table(match, qp, concealment)));
            page.append("</details>\n");
        }
    }

    private void plotSchemes(Match match) {
        LinePlot plot = new LinePlot("Schemes at " + match.label, LOSS, PSNR);
        for (Scheme scheme : sweep.schemes) {
            for (BigDecimal loss : sweep.losses) {
                Trial trial = new Trial(scheme, match, firstQp, firstConcealment, loss, 1);
                plot.add(scheme.name(), loss.doubleValue(), mean(trial, Outcome::psnr));
            }
        }
        page.append(plot.toSvg());
    }

    private void plotConcealments() {
        Scheme scheme = sweep.schemes.get(0);
        LinePlot plot = new LinePlot("Concealment of " + scheme.name(), LOSS, PSNR);
        for (String concealment : sweep.concealments) {
            for (BigDecimal loss : sweep.losses) {
                Trial trial = new Trial(scheme, sweep.matches.get(0), firstQp, concealment, loss, 1);
                plot.add(concealment, loss.doubleValue(), mean(trial, Outcome::psnr));
            }
        }
        page.append(plot.toSvg());
    }

    /** Every stream is a point of its scheme's curve, whichever way its QP was chosen. */
    private void plotRates(BigDecimal loss) {
        LinePlot plot = new LinePlot("Rate and distortion at " + loss.toPlainString() + "% loss", "kbit/s", PSNR);
        for (Trial trial : sweep.trials()) {
            if (trial.seed() == 1
                    && trial.loss().compareTo(loss) == 0
                    && trial.concealment().equals(firstConcealment)) {
                plot.add(trial.scheme().name(), mean(trial, Outcome::kilobits), mean(trial, Outcome::psnr));
            }
        }
        page.append(plot.toSvg());
    }

    private void table(Match match, int qp, String concealment) {
        page.append("<table><caption>At " + match.label + ", " + concealment + "</caption><tr><th>Scheme<th>kbit/s");
        sweep.losses.forEach(loss -> page.append("<th>" + loss.toPlainString() + "%"));
        for (Scheme scheme : sweep.schemes) {
            List<Trial> row = sweep.losses.stream()
                    .map(loss -> new Trial(scheme, match, qp, concealment, loss, 1))
                    .toList();
            page.append("\n<tr><th>" + scheme.name() + "<td>" + Math.round(mean(row.get(0), Outcome::kilobits)));
            row.forEach(trial -> page.append(String.format(Locale.ROOT, "<td>%.2f", mean(trial, Outcome::psnr))));
        }
        page.append("</table>\n");
    }

    /** The mean over the section's sequences, and over the seeds in place of the trial's own. */
    private double mean(Trial trial, ToDoubleFunction<Outcome> figure) {
        int seeds = trial.loss().signum() == 0 ? 1 : sweep.seeds;
        double sum = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Trial run = new Trial(trial.scheme(), trial.match(), trial.qp(), trial.concealment(), trial.loss(), seed);
            for (Chapter chapter : scope) {
                sum += figure.applyAsDouble(
                        Objects.requireNonNull(chapter.outcomes().get(run)));
            }
        }
        return sum / seeds / scope.size();
    }

    private void frames(Chapter chapter, String id) throws IOException {
        Stills stills = chapter.stills();
        page.append("<h3>Frame " + stills.frame + " at " + sweep.shownLoss().toPlainString() + "% loss and "
                + sweep.matches.get(0).label
                + ", seed 1</h3>\n<p>A damaged frame has grey in place of concealment.</p>\n");
        // Every row shows the original, but the page holds it once.
        page.append("<svg width='0' height='0'><defs><g id='" + id + "'>" + image(stills.original())
                + "</g></defs></svg>\n");
        for (Scheme scheme : sweep.schemes) {
            page.append("<div class='frames'>");
            figure(stills, "<use href='#" + id + "'/>", "original");
            figure(stills, image(stills.damaged(sweep.shown(scheme, firstConcealment))), scheme.name() + ", damaged");
            for (String concealment : sweep.concealments) {
                Path file = stills.concealed(sweep.shown(scheme, concealment));
                figure(stills, image(file), scheme.name() + ", concealed by " + concealment);
            }
            page.append("</div>\n");
        }
    }

    private static String image(Path png) throws IOException {
        return "<image href='data:image/png;base64," + Base64.getEncoder().encodeToString(Files.readAllBytes(png))
                + "'/>";
    }

    private void figure(Stills stills, String content, String caption) {
        int width = stills.format().width();
        int height = stills.format().height();
        page.append("<figure><svg role='img' aria-label='" + caption + "' width='" + width + "' height='" + height
                + "' viewBox='0 0 " + width + " " + height + "'>" + content + "</svg><figcaption>" + caption
                + "</figcaption></figure>");
    }
}
