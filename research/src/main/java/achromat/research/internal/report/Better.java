package achromat.research.internal.report;

/** Which way a column's values are better. */
enum Better {
  HIGHER,
  LOWER,
  NEITHER;

  static Better of(String column) {
    return switch (column) {
      case "psnr", "chroma_psnr", "ssim", "share_lowest", "drop_percent" -> HIGHER;
      case "energy",
          "median_energy",
          "vcd",
          "vcd_red",
          "vcd_blue",
          "colour_line",
          "difference",
          "seconds",
          "ratio",
          "median_ratio",
          "ratio_90",
          "after",
          "red_after",
          "blue_after",
          "error_px",
          "median_error_px" ->
          LOWER;
      default -> NEITHER;
    };
  }
}
