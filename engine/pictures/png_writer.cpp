#include "engine/pictures/png_encoder.h"

namespace diorama {

namespace {

class PngWriter final : public ImageWriter {
public:
    PngWriter(AtomicFile file, const PictureInfo& info)
        : m_file(std::move(file)), m_encoder(info, [this](std::string_view bytes) { return m_file.write(bytes); }) {}

    Result<> begin() { return m_encoder.begin(); }
    Result<> writeRow(std::span<const std::uint8_t> row) override { return m_encoder.add(row); }

    Result<> finish() override {
        DIORAMA_TRY(m_encoder.finish());
        return m_file.commit();
    }

private:
    AtomicFile m_file;
    PngEncoder m_encoder;
};

} // namespace

WriterResult makePngWriter(const Path& file, const PictureInfo& info) {
    return makeFileWriter<PngWriter>(file, info);
}

} // namespace diorama
