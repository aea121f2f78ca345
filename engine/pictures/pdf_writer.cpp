#include "engine/pictures/png_encoder.h"

namespace diorama {

namespace {

constexpr int pointsPerInch = 72;
/// The cross-reference table has ten digits for each offset.
constexpr std::size_t pdfOffsetLimit = 10'000'000'000;

/// Writes PDF directly, since PDF libraries want an image whole, in memory. The format can stream one, if its length
/// is in a later object. The objects refer to each other by these numbers:
///
///     1 catalogue   2 page tree   3 page   4 the page's contents   5 image   6 the image's length
class PdfWriter final : public ImageWriter {
public:
    PdfWriter(AtomicFile file, const PictureInfo& info)
        : m_file(std::move(file)), m_info(info), m_rows(info, [this](std::string_view bytes) { return write(bytes); }) {
    }

    Result<> begin() {
        const double width = m_info.width * pointsPerInch / m_info.dpi;
        const double height = m_info.height * pointsPerInch / m_info.dpi;
        const std::string contents = fmt::format("{:.4f} 0 0 {:.4f} 0 0 cm /Picture Do", width, height);

        // The comment of high bytes marks the file as binary.
        DIORAMA_TRY(write("%PDF-1.6\n%\xE2\xE3\xCF\xD3\n"));

        // A drawing is to scale only if the printer does not fit it to the paper.
        DIORAMA_TRY(writeObject("<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>"));
        DIORAMA_TRY(writeObject("<< /Type /Pages /Kids [3 0 R] /Count 1 >>"));
        DIORAMA_TRY(writeObject(fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {:.4f} {:.4f}] /Contents 4 0 "
                                            "R /Resources << /XObject << /Picture 5 0 R >> >> >>",
                                            width, height)));
        DIORAMA_TRY(writeObject(fmt::format("<< /Length {} >>\nstream\n{}\nendstream", contents.size(), contents)));

        // The image's stream stays open for the rows. Predictor 12 is PNG's Up filter.
        DIORAMA_TRY(beginObject());
        DIORAMA_TRY(write(fmt::format(
            "<< /Type /XObject /Subtype /Image /Width {0} /Height {1} /ColorSpace /DeviceRGB /BitsPerComponent 8 "
            "/Filter /FlateDecode /DecodeParms << /Predictor 12 /Colors 3 /Columns {0} >> /Length 6 0 R >>\nstream\n",
            m_info.width, m_info.height)));
        m_streamStart = m_written;
        return {};
    }

    Result<> writeRow(std::span<const std::uint8_t> row) override { return m_rows.add(row); }

    Result<> finish() override {
        DIORAMA_TRY(m_rows.finish());
        const std::size_t length = m_written - m_streamStart;
        DIORAMA_TRY(write("\nendstream\nendobj\n"));
        DIORAMA_TRY(writeObject(std::to_string(length)));

        if (m_written >= pdfOffsetLimit) {
            return fail("a PDF file cannot be larger than 10 GB");
        }
        std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", m_offsets.size() + 1);
        for (const std::size_t offset : m_offsets) {
            table += fmt::format("{:010} 00000 n \n", offset);
        }
        DIORAMA_TRY(write(fmt::format("{}trailer\n<< /Size {} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", table,
                                      m_offsets.size() + 1, m_written)));

        return m_file.commit();
    }

private:
    Result<> write(std::string_view bytes) {
        m_written += bytes.size();
        return m_file.write(bytes);
    }

    Result<> beginObject() {
        m_offsets.push_back(m_written);
        return write(fmt::format("{} 0 obj\n", m_offsets.size()));
    }

    Result<> writeObject(const std::string& body) {
        DIORAMA_TRY(beginObject());
        return write(body + "\nendobj\n");
    }

    AtomicFile m_file;
    PictureInfo m_info;
    RowDeflater m_rows;
    /// Where each object starts in the file.
    std::vector<std::size_t> m_offsets;
    std::size_t m_written = 0;
    std::size_t m_streamStart = 0;
};

} // namespace

WriterResult makePdfWriter(const Path& file, const PictureInfo& info) {
    return makeFileWriter<PdfWriter>(file, info);
}

} // namespace diorama
