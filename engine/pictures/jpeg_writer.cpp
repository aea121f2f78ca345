#include "engine/pictures/image_writer.h"

#include <array>
#include <cmath>
#include <csetjmp>
#include <cstdio>

// jpeglib.h needs <cstdio> before it.
#include <jpeglib.h>

namespace diorama {

namespace {

/// Streams rows through libjpeg, with callbacks that write to an AtomicFile and that turn its errors into results.
class JpegWriter final : public ImageWriter {
public:
    JpegWriter(AtomicFile file, const PictureInfo& info) : m_file(std::move(file)), m_info(info) {
        m_jpeg.client_data = this;

        m_jpeg.err = jpeg_std_error(&m_errors);
        m_errors.error_exit = [](j_common_ptr jpeg) { std::longjmp(self(jpeg).m_escape, 1); };

        m_destination.init_destination = [](j_compress_ptr jpeg) { self(jpeg).flush(0); };
        m_destination.term_destination = [](j_compress_ptr jpeg) {
            self(jpeg).flush(bufferSize - jpeg->dest->free_in_buffer);
        };
        m_destination.empty_output_buffer = [](j_compress_ptr jpeg) -> boolean {
            self(jpeg).flush(bufferSize);
            return TRUE;
        };
    }

    ~JpegWriter() override { jpeg_destroy_compress(&m_jpeg); }

    Result<> begin() {
        return guarded([this] {
            jpeg_create_compress(&m_jpeg);
            m_jpeg.dest = &m_destination;

            m_jpeg.image_width = m_info.width;
            m_jpeg.image_height = m_info.height;
            m_jpeg.input_components = 4;
            m_jpeg.in_color_space = JCS_EXT_RGBX;

            constexpr int quality = 92;
            jpeg_set_defaults(&m_jpeg);
            jpeg_set_quality(&m_jpeg, quality, TRUE);

            // Without chroma subsampling (4:4:4), thin lines stay clean.
            m_jpeg.comp_info[0].h_samp_factor = 1;
            m_jpeg.comp_info[0].v_samp_factor = 1;

            constexpr UINT8 dotsPerInch = 1;
            m_jpeg.density_unit = dotsPerInch;
            m_jpeg.X_density = static_cast<UINT16>(std::lround(m_info.dpi));
            m_jpeg.Y_density = m_jpeg.X_density;

            jpeg_start_compress(&m_jpeg, TRUE);
        });
    }

    Result<> writeRow(std::span<const std::uint8_t> row) override {
        // libjpeg only reads the row, though its signature does not say so.
        auto* pixels = const_cast<JSAMPLE*>(row.data());
        return guarded([&] { jpeg_write_scanlines(&m_jpeg, &pixels, 1); });
    }

    Result<> finish() override {
        DIORAMA_TRY(guarded([this] { jpeg_finish_compress(&m_jpeg); }));
        return m_file.commit();
    }

private:
    static constexpr std::size_t bufferSize = 1U << 16U;

    template <class Pointer>
    static JpegWriter& self(Pointer jpeg) {
        return *static_cast<JpegWriter*>(jpeg->client_data);
    }

    /// libjpeg reports errors by jumping back to here, so `calls` must hold nothing that has a destructor.
    template <class Calls>
    Result<> guarded(const Calls& calls) {
        if (setjmp(m_escape) != 0) {
            std::array<char, JMSG_LENGTH_MAX> message{};
            m_errors.format_message(reinterpret_cast<j_common_ptr>(&m_jpeg), message.data());
            return fail("{}", message.data());
        }

        calls();
        return m_status;
    }

    /// Writes the first `size` bytes of the buffer, and hands all of it back to libjpeg. After an error, it drops them.
    void flush(std::size_t size) {
        if (m_status) {
            m_status = m_file.write({m_buffer.data(), size});
        }
        m_destination.next_output_byte = reinterpret_cast<JOCTET*>(m_buffer.data());
        m_destination.free_in_buffer = bufferSize;
    }

    AtomicFile m_file;
    PictureInfo m_info;
    jpeg_compress_struct m_jpeg{};
    jpeg_error_mgr m_errors{};
    jpeg_destination_mgr m_destination{};
    std::jmp_buf m_escape{};
    std::array<char, bufferSize> m_buffer{};
    /// The first error in writing the file.
    Result<> m_status;
};

} // namespace

WriterResult makeJpegWriter(const Path& file, const PictureInfo& info) {
    return makeFileWriter<JpegWriter>(file, info);
}

} // namespace diorama
