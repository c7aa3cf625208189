package quadfield.bench;

/** Puts any text into HTML or SVG. */
public final class Markup {
    private Markup() {}

    /** Escapes text for an element or a quoted attribute. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
