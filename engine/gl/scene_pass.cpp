#include "engine/gl/scene_pass.h"

#include "engine/gl/fixed_state.h"
#include "engine/gl/shader_source.h"
#include "engine/render/workload.h"

namespace diorama {
namespace {

/// The ends of lines go onto a lattice of this many steps to the pixel.
constexpr float latticeSteps = 32;

GLenum toGl(Primitive primitive) {
    constexpr std::array<GLenum, 6> modes{GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_POINTS,
                                          GL_LINES,     GL_LINE_STRIP,     GL_LINE_LOOP};
    return modes[static_cast<std::size_t>(primitive)];
}

/// The stretch of [start, start + size) that is at most `limit` long and has `middle` well inside it.
std::pair<int, int> windowAround(int start, int size, int middle, int limit) {
    return size <= limit ? std::pair(start, size)
                         : std::pair(std::clamp(middle - limit / 2, start, start + size - limit), limit);
}

std::uint8_t sunCountOf(const LightSet& set) {
    const bool few = set.lights.size() <= 2 &&
                     std::ranges::all_of(set.lights, [](const ViewLight& light) { return light.position.w == 0; });
    return few ? static_cast<std::uint8_t>(set.lights.size()) : 0;
}

bool sharesSetup(const Batch& a, const Batch& b) {
    return a.drawState == b.drawState && a.pass == b.pass && a.mirrored == b.mirrored && a.onScreen == b.onScreen &&
           a.part.primitive == b.part.primitive;
}

} // namespace

ScenePass::ScenePass(GpuCache& cache, ProgramCache& programs, int textureUnits)
    : m_cache(cache), m_device(cache.device()), m_programs(programs), m_textureUnits(textureUnits),
      m_throttle(m_device.info().isSoftware) {
    std::ranges::generate(m_samplers, GlHandle::sampler);
}

/// A tile keeps as much of the whole view's viewport as the device allows, and is cut out of it by the scissor. Its
/// triangles are then clipped and snapped to subpixels just as in the picture drawn at once, and a wide point or line
/// reaches in from the next tile. Only a picture beyond the device's limit needs a sub-frustum: a window around the
/// tile.
void ScenePass::placeView() {
    const PixelRect& whole = m_list->view.viewport;
    const PixelRect& tile = m_destination.layout.tile;
    const int maxViewport = m_device.info().maxViewport;
    const auto [x, width] = windowAround(whole.x, whole.width, tile.x + tile.width / 2, maxViewport);
    const auto [y, height] = windowAround(whole.y, whole.height, tile.y + tile.height / 2, maxViewport);
    m_destination.layout.setViewport({x, y, width, height});
    m_halfViewport = glm::vec2(width, height) / 2.0F;
    m_crop = Mat4(1);
    m_crop[0][0] = static_cast<double>(whole.width) / width;
    m_crop[1][1] = static_cast<double>(whole.height) / height;
    m_crop[3][0] = (2.0 * (whole.x - x) + whole.width - width) / width;
    m_crop[3][1] = (2.0 * (y - whole.y) + height - whole.height) / height;
}

void ScenePass::draw(const DrawList& list, const Draws& draws, const Destination& destination) {
    m_list = &list;
    m_draws = &draws;
    m_destination = destination;
    m_throttle.begin(list, draws, destination.layout.tile);
    placeView();
    glPointSize(static_cast<float>(pointSize * list.pixelScale));
    glLineWidth(static_cast<float>(std::min(list.pixelScale, 1.0)));
    glBindVertexArray(m_vertexArray.name());
    glBindBuffer(GL_ARRAY_BUFFER, m_instanceBuffer.name());
    glBufferData(GL_ARRAY_BUFFER, std::ssize(std::as_bytes(std::span(draws.instances))), draws.instances.data(),
                 GL_STREAM_DRAW);
    if (!m_device.check("the places of the objects") || !uploadShadows()) {
        return;
    }

    const Batch* previous = nullptr;
    Program* program = nullptr;

    for (const Batch& batch : draws.batches) {
        const DrawState& drawState = list.drawStates[batch.drawState];
        if (drawState.layers.size() > m_textureUnits && drawState.state<ShadeState>().mode != ShadeMode::Pbr) {
            drawInPasses(batch);
            previous = nullptr;
            continue;
        }
        if (!previous || !sharesSetup(*previous, batch) ||
            sunCountOf(list.lightSets[previous->lightSet]) != sunCountOf(list.lightSets[batch.lightSet])) {
            program = bindDrawState(batch, keyFor(batch), drawState.layers);
        } else if (program && previous->lightSet != batch.lightSet) {
            bindLights(*program, list.lightSets[batch.lightSet]);
        }
        if (program) {
            submit(*program, batch, drawState.layers);
        }
        previous = &batch;
    }

    resetFixedState();
    for (GLuint unit = 0; unit < m_samplers.size(); ++unit) {
        glBindSampler(unit, 0);
    }
    for (GLuint attribute = EffectUv; attribute < FirstLayerUv + maxTextureLayers; ++attribute) {
        glDisableVertexAttribArray(attribute);
    }
    glDisableVertexAttribArray(ParticleSize);
    glActiveTexture(GL_TEXTURE0);
}

double ScenePass::widthOf(Primitive primitive) const {
    const double width = m_list->pixelScale * (primitive == Primitive::Points ? pointSize : 1);
    // Without antialiasing, a width between whole pixels would come out now as one and now as the other.
    return m_destination.samples > 1 ? width : std::max(std::round(width), 1.0);
}

/// The driver's own points and lines are quicker, and serve at the sizes that they have on an ordinary screen.
Widening ScenePass::wideningFor(const Batch& batch) const {
    const Primitive primitive = batch.part.primitive;
    const double width = widthOf(primitive);
    if (primitive == Primitive::Points) {
        return width > std::min<double>(pointSize, m_device.info().maxPointSize) ? Widening::Points : Widening::None;
    }
    if (width <= 1) {
        return Widening::None;
    }
    if (cornerCount(primitive) == 2) {
        return Widening::Lines;
    }
    return m_list->drawStates[batch.drawState].state<WireframeState>().enabled ? Widening::Edges : Widening::None;
}

ShaderKey ScenePass::keyFor(const Batch& batch) const {
    const DrawState& drawState = m_list->drawStates[batch.drawState];
    ShaderKey key = shaderKeyOf(drawState);
    key.sunCount = drawState.state<MaterialState>().lit ? sunCountOf(m_list->lightSets[batch.lightSet]) : 0;
    key.shadows = m_destination.shadows != 0 && key.color != ColorSource::Unlit && key.color != ColorSource::Normals;
    key.color = key.shadows && key.color == ColorSource::LitPerVertex ? ColorSource::LitPerPixel : key.color;
    key.alphaPass = batch.pass;
    key.particles = batch.part.primitive == Primitive::Particles;
    key.widening = wideningFor(batch);
    key.sectioned = !m_list->section.empty() && !batch.onScreen;
    key.opaque = m_destination.coverage && !drawState.state<AlphaState>().blend;
    return key;
}

Program* ScenePass::bindDrawState(const Batch& batch, const ShaderKey& wanted, std::span<const DrawLayer> layers) {
    const ProgramCache::Choice choice = m_programs.scene(wanted);
    if (!choice.program) {
        return nullptr;
    }
    Program& program = *choice.program;
    const ShaderKey& key = *choice.key;

    const DrawState& drawState = m_list->drawStates[batch.drawState];
    const View& view = m_list->view;
    applyFixedState(drawState, batch, m_destination.coverage, key.widening);
    program.use();

    program.set(
        "u_projection",
        glm::mat4(batch.onScreen ? m_crop : m_crop * view.frustum.projection() * m_list->warp.value_or(Mat4(1))));
    const bool drawsLines = cornerCount(batch.part.primitive) == 2 || drawState.state<WireframeState>().enabled;
    program.set("u_lattice", drawsLines ? m_halfViewport * latticeSteps : glm::vec2(0));
    if (key.widening != Widening::None) {
        program.set("u_width", widthOf(batch.part.primitive));
        program.set("u_halfViewport", m_halfViewport);
        program.set("u_raised", drawState.hasDepthBias ? 1 : 0);
    }
    program.set("u_orthographic", view.frustum.orthographic ? 1 : 0);
    program.set("u_cameraToWorld", glm::mat3(view.frame.linear()));
    program.set("u_tileOrigin", glm::vec2(m_destination.layout.origin));
    std::array<glm::vec4, 6> section{};
    for (GLenum i = 0; i < section.size(); ++i) {
        const bool used = key.sectioned && i < m_list->section.size();
        glSetEnabled(GL_CLIP_DISTANCE0 + i, used);
        section[i] = used ? glm::vec4(m_list->section[i].normal, m_list->section[i].offset) : glm::vec4(0);
    }
    program.setArray("u_section", section);

    const auto& material = drawState.state<MaterialState>();
    program.set("u_emissive", glm::vec3(material.emissive));
    program.set("u_ambient", glm::vec3(material.ambient));
    program.set("u_diffuse", glm::vec4(material.diffuse));
    program.set("u_specular", glm::vec4(material.specular, material.shininess));
    program.set("u_alphaReference", drawState.state<AlphaState>().reference);
    // Fog that starts where it ends is a sharp step.
    const auto& fog = drawState.state<FogState>();
    program.set("u_fog", glm::vec3(fog.end, std::abs(fog.end - fog.start) < 1e-9 ? 1e9 : 1 / (fog.end - fog.start),
                                   fog.density));
    program.set("u_replacedAmbient", m_list->sky.replacedAmbient);
    program.set("u_fogColor", glm::vec3(fog.color));

    bindLayers(program, layers);
    bindLights(program, m_list->lightSets[batch.lightSet]);
    return bindShading(program, drawState, key) ? &program : nullptr;
}

void ScenePass::bindLayers(Program& program, std::span<const DrawLayer> layers) {
    constexpr std::array<int, maxTextureLayers> units{0, 1, 2, 3, 4, 5, 6, 7};
    std::array<glm::vec4, vectorsPerLayer * maxTextureLayers> vectors{};
    for (GLuint i = 0; i < layers.size(); ++i) {
        const TextureLayer& layer = layers[i].values;
        glActiveTexture(GL_TEXTURE0 + i);
        glBindTexture(GL_TEXTURE_2D, m_cache.textures().texture(layers[i].texture, m_destination.streamed, i));
        applySampling(m_samplers[i].name(), layer);
        applyAnisotropy(m_samplers[i].name(), layer);
        glBindSampler(i, m_samplers[i].name());
        const glm::dmat2x3 rows = transpose(layer.uvTransform());
        const std::span own = std::span(vectors).subspan(std::size_t{i} * vectorsPerLayer);
        own[0] = {rows[0], layer.combine.rgb.scale};
        own[1] = {rows[1], layer.combine.alpha.scale};
        own[2] = layer.blendColor;
    }
    program.setArray("u_images", std::span(units).first(layers.size()));
    program.setArray("u_layers", std::span(vectors).first(vectorsPerLayer * layers.size()));
}

/// Anisotropic filtering keeps a floor sharp into the distance. Each driver does it in its own way, so it goes with
/// antialiasing, and a picture of one sample keeps the filters that the level names. A software driver is too slow at
/// it.
void ScenePass::applyAnisotropy(GLuint sampler, const TextureLayer& layer) const {
    const DeviceInfo& info = m_device.info();
    if (info.maxAnisotropy <= 1 || info.isSoftware) {
        return;
    }

    constexpr float wanted = 16;
    const bool isSmooth = layer.minFilter == MinFilter::LinearMipLinear && layer.magFilter == MagFilter::Linear;
    const float anisotropy = isSmooth && m_destination.samples > 1 ? std::min(wanted, info.maxAnisotropy) : 1;
    glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
}

void ScenePass::bindLights(Program& program, const LightSet& lights) {
    constexpr std::size_t vectorsPerLight = sizeof(ViewLight) / sizeof(glm::vec4);
    program.set("u_sceneAmbient", lights.ambient);
    program.set("u_lightCount", static_cast<int>(lights.lights.size()));
    program.setArray(
        "u_lights", {reinterpret_cast<const glm::vec4*>(lights.lights.data()), vectorsPerLight * lights.lights.size()});
}

void ScenePass::submit(Program& program, const Batch& batch, std::span<const DrawLayer> layers) {
    const std::uint32_t maxElements = m_throttle.maxElements(batch);
    if (batch.part.count <= maxElements) {
        submitWhole(program, batch, layers);
        return;
    }

    const std::vector<MeshPart> parts = splitPart(batch.part, maxElements);
    Batch piece = batch;
    piece.instanceCount = 1;
    for (; piece.firstInstance < batch.firstInstance + batch.instanceCount; ++piece.firstInstance) {
        for (const MeshPart& part : parts) {
            piece.part = part;
            submitWhole(program, piece, layers);
        }
    }
}

void ScenePass::submitWhole(Program& program, const Batch& batch, std::span<const DrawLayer> layers) {
    const MeshHandle& data = m_list->meshes[batch.mesh];
    const GpuMesh* mesh = m_cache.mesh(data);
    if (!mesh) {
        return;
    }

    // A particle is one instance of a square, so there the mesh's arrays advance per instance and the object's
    // matrix stands still.
    const bool particles = batch.part.primitive == Primitive::Particles;
    const auto bindArray = [&](GLuint attribute, GpuMesh::Offset offset, GLint size, const glm::vec4& fallback) {
        if (!offset) {
            glDisableVertexAttribArray(attribute);
            glVertexAttrib4fv(attribute, &fallback.x);
            return;
        }
        const std::size_t skipped = particles ? sizeof(float) * size * batch.part.first : 0;
        glEnableVertexAttribArray(attribute);
        glVertexAttribPointer(attribute, size, GL_FLOAT, GL_FALSE, 0, glOffset(*offset + skipped));
        glVertexAttribDivisor(attribute, particles ? 1 : 0);
    };
    glBindBuffer(GL_ARRAY_BUFFER, mesh->vertices.name());
    bindArray(Position, mesh->positions, 3, glm::vec4(0));
    bindArray(Normal, mesh->normals, 3, {0, 0, 1, 0});
    bindArray(VertexColor, mesh->colors, 4, glm::vec4(1));
    // What the shader does not read may stay as it is, until the end of draw().
    if (particles) {
        bindArray(ParticleSize, mesh->sizes, 1, glm::vec4(1));
    }
    if (!m_list->drawStates[batch.drawState].effects.empty()) {
        bindArray(EffectUv, mesh->uvs[0], 2, glm::vec4(0));
    }
    for (GLuint i = 0; i < layers.size(); ++i) {
        bindArray(FirstLayerUv + i, mesh->uvs[layers[i].values.uv], 2, glm::vec4(0));
    }
    if (particles) {
        program.set("u_particleScale", batch.particleScale);
    } else if (!data->indices.empty()) {
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices.name());
    }
    glBindBuffer(GL_ARRAY_BUFFER, m_instanceBuffer.name());

    for (Batch rest = batch; rest.instanceCount > 0;) {
        Batch portion = rest;
        portion.instanceCount = m_throttle.takeInstances(rest);
        drawInstances(portion, !data->indices.empty());
        m_throttle.submitIfFull();

        rest.firstInstance += portion.instanceCount;
        rest.instanceCount -= portion.instanceCount;
    }
}

void ScenePass::drawInstances(const Batch& batch, bool indexed) {
    const bool particles = batch.part.primitive == Primitive::Particles;
    for (GLuint row = 0; row < 3; ++row) {
        glEnableVertexAttribArray(FirstInstanceRow + row);
        glVertexAttribPointer(FirstInstanceRow + row, 4, GL_FLOAT, GL_FALSE, sizeof(Instance),
                              glOffset(batch.firstInstance * sizeof(Instance) + row * sizeof(glm::vec4)));
        glVertexAttribDivisor(FirstInstanceRow + row, particles ? batch.part.count : 1);
    }
    const auto count = static_cast<GLsizei>(batch.part.count);
    const auto instances = static_cast<GLsizei>(batch.instanceCount);
    if (particles) {
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    } else if (indexed) {
        glDrawElementsInstanced(toGl(batch.part.primitive), count, GL_UNSIGNED_INT,
                                glOffset(batch.part.first * sizeof(std::uint32_t)), instances);
    } else {
        glDrawArraysInstanced(toGl(batch.part.primitive), static_cast<GLint>(batch.part.first), count, instances);
    }
}

} // namespace diorama
