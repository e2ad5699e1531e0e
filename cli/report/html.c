#include "pages.h"

#include "details.h"
#include "tables.h"
#include "verdict.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n";

/* A table that scrolls sideways has a shadow at its edge. */
static const char style[] =
    "<style>\n"
    "body{font:15px/1.5 system-ui,sans-serif;color:#1c2128;background:#fff;max-width:74rem;"
    "margin:0 auto;padding:1.5rem 1rem 4rem;overflow-wrap:break-word}\n"
    "h1{font-size:clamp(1.3rem,4vw,1.8rem);line-height:1.25;margin:.2em 0 .6em}\n"
    "h2{font-size:1.2rem;margin:2.2em 0 .2em}h3{font-size:1rem;margin:0}\n"
    "p{margin:.5em 0;max-width:56rem}.note,figcaption{color:#57606a;font-size:.87rem}\n"
    ".command{font-family:monospace;white-space:pre-wrap}\n"
    ".caution{background:#fff8e1;border-left:4px solid #e69f00;padding:.35em .8em}\n"
    ".table{overflow-x:auto;background:linear-gradient(#fff,#fff) 100%/1.5rem 100% no-repeat local,"
    "linear-gradient(to left,#0005,#0000) 100%/1.2rem 100% no-repeat}\n"
    "@media(max-width:40rem){.table table{font-size:.8rem}.table th,.table td{padding:.25em "
    ".4em}}\n"
    "table{border-collapse:collapse;font-size:.9rem;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.25em .55em;text-align:right;white-space:nowrap;vertical-align:top}\n"
    "th{white-space:normal;vertical-align:bottom}\n"
    ".text{text-align:left}.wrap td+td{white-space:normal;min-width:6em}\n"
    "thead tr:last-child th{border-bottom:1px solid}tbody "
    "tr:nth-child(even){background:#0000000a}\n"
    ".groups th{text-align:center}.groups th+th{border-left:1px solid #d0d7de}\n"
    ".footer td{border-top:1px solid}.strong{font-weight:700}\n"
    ".plots{display:grid;gap:2rem;grid-template-columns:repeat(auto-fill,minmax(min(100%,21rem),"
    "1fr))}\n"
    "figure{margin:0;min-width:0;break-inside:avoid}svg{width:100%;height:auto;display:block}\n"
    "</style>\n";

static void write_sentences(FILE *stream, const char *tag, sentences list)
{
    for (int index = 0; index < list.count; index++) {
        write_element(stream, tag, list.items[index]);
        fputc('\n', stream);
    }
}

static void write_section(FILE *stream, grid table, bool wrapped)
{
    if (grid_rows(&table) == 0)
        return;
    fputs(wrapped ? "<section class=\"wrap\">" : "<section>", stream);
    write_element(stream, "h2", table.title);
    write_element(stream, "p class=\"note\"", table.note);
    grid_write_html(stream, &table);
    fputs("</section>\n", stream);
}

static void write_plots(FILE *stream, const study_report *report)
{
    if (report->plots.count == 0)
        return;
    fputs("<section><h2>Plots</h2><p class=\"note\">The folder plots has each as SVG, with its "
          "data as CSV. Gap axes that span several sizes are logarithmic away from zero.",
          stream);
    if (report->found.ranked_count > CHART_STYLES)
        fputs(" Only the setups with the lowest mean gaps are drawn.", stream);
    fputs("</p><div class=\"plots\">\n", stream);
    for (int index = 0; index < report->plots.count; index++) {
        const chart *figure = &report->plots.charts[index];
        fputs("<figure>", stream);
        write_element(stream, "h3", figure->title);
        chart_write_svg(stream, figure);
        write_element(stream, "figcaption", figure->note);
        fputs("</figure>\n", stream);
    }
    fputs("</div></section>\n", stream);
}

void write_html_report(FILE *stream, const void *content)
{
    const analysis *found = &((const study_report *)content)->found;
    verdict result = verdict_of(found);
    fputs(head, stream);
    write_element(stream, "title", result.headline);
    fprintf(stream, "\n%s</head><body>\n", style);
    write_element(stream, "h1", result.headline);
    write_sentences(stream, "p", result.findings);
    write_sentences(stream, "p class=\"caution\"", result.cautions);
    write_element(stream, "p class=\"note\"", result.scope);
    write_element(stream, "p class=\"note\"", result.origin);
    for (size_t index = 0; index < json_array_size(found->whole->commands); index++)
        write_element(stream, "p class=\"note command\"",
                      json_string_value(json_array_get(found->whole->commands, index)));
    write_section(stream, summary_table(found), false);
    write_section(stream, objective_table(found), false);
    write_section(stream, drop_table(found), false);
    write_section(stream, test_table(found), false);
    write_section(stream, variant_table(found), false);
    write_section(stream, size_table(found), false);
    write_section(stream, pace_table(found), false);
    write_plots(stream, content);
    write_section(stream, instance_table(found, readable_detail(found)), false);
    write_section(stream, failure_table(found), true);
    write_section(stream, difference_table(found), true);
    write_section(stream, operator_table(found), false);
    fputs("</body></html>\n", stream);
}
