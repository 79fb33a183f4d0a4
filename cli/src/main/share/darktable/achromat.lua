-- Adds the button "correct with achromat" to darktable's module for the selected images.
-- Each result is written beside its original, imported, and grouped with it.
--
-- To install, copy this file into darktable's folder lua (on Linux, ~/.config/darktable/lua),
-- and add this line to the file luarc beside that folder:
--
--     require "achromat"

local dt = require "darktable"

local LABEL = "correct with achromat"
local WINDOWS = dt.configuration.running_os == "windows"
-- The format of the result, by a picture's extension.
local FORMATS = {}
for format, extensions in pairs {
  jpg = "jpg jpeg jpe",
  tif = "tif tiff",
  png = "png webp heic heif avif bmp gif pbm pgm ppm pnm",
  dng = "dng cr2 cr3 crw nef nrw arw raf orf rw2 pef srw 3fr dcr erf iiq kdc mef mos mrw rwl sr2 srf x3f",
} do
  for extension in extensions:gmatch("%S+") do FORMATS[extension] = format end
end
-- These stay in the result's name as they are spelt.
local KEPT = { jpg = true, jpeg = true, jpe = true, png = true, tif = true, tiff = true, dng = true }

dt.preferences.register("achromat", "raw_result", "enum", "achromat: raw files become",
  "a linear DNG is edited like the raw file; a JPEG is finished", "linear DNG", "linear DNG", "JPEG")
dt.preferences.register("achromat", "program", "string", "achromat: program",
  "its name, or its whole path if it is not on the PATH", "achromat")

local function quoted(text)
  if not WINDOWS then
    return "'" .. text:gsub("'", "'\\''") .. "'"
  end
  -- cmd expands %NAME% even in quotes, but not with a caret in it.
  return '"' .. text:gsub("%%", '"^%%"') .. '"'
end

-- A file's length, or nothing if there is no such file.
local function size(path)
  local file = io.open(path, "rb")
  if not file then return nil end
  local length = file:seek("end")
  file:close()
  return length
end

-- Whether another picture with this stem, such as a.dng beside a.cr2, has a result of this format.
local function has_rival(stem, own, format)
  for extension, its_format in pairs(FORMATS) do
    for _, spelling in ipairs(its_format == format and { extension, extension:upper() } or {}) do
      local length = size(stem .. "." .. spelling)
      -- A disk that ignores case finds the picture itself under the other spelling.
      if length and (extension ~= own:lower() or length ~= size(stem .. "." .. own)) then return true end
    end
  end
  return false
end

-- The result's path, and the options that make it. The name is the one that achromat itself gives.
local function plan(image)
  local name, own = image.filename:match("^(.+)%.([^.]+)$")
  local stem = image.path .. "/" .. (name or image.filename)
  own = own or ""
  local format = image.is_raw and "dng" or FORMATS[own:lower()] or "png"
  if format == "dng" and dt.preferences.read("achromat", "raw_result", "enum") == "JPEG" then
    -- The camera's own JPEG may have the same stem.
    return image.path .. "/" .. image.filename .. ".corrected.jpg", "--look natural"
  end
  -- A kind of file that is not listed above cannot be found by its rivals, so it gives way.
  local plain = FORMATS[own:lower()] == format and not has_rival(stem, own, format)
  local extension = KEPT[own:lower()] and FORMATS[own:lower()] == format and own or format
  return stem .. (plain and "" or "-" .. own) .. ".corrected." .. extension,
    format == "dng" and "--format linear-dng" or ""
end

-- Corrects one picture, unless its result is there already. Gives nothing, or why it failed.
local function correct(image)
  local result, options = plan(image)
  local new = not size(result)
  if new then
    local program = dt.preferences.read("achromat", "program", "string")
    local log = os.tmpname()
    local command = string.format("%s correct %s %s -o %s >%s 2>&1",
      quoted(program ~= "" and program or "achromat"), options,
      quoted(image.path .. "/" .. image.filename), quoted(result), quoted(log))
    dt.control.execute(WINDOWS and '"' .. command .. '"' or command)
    local said = "achromat could not be started"
    if size(log) then
      for line in io.lines(log) do said = line end
      os.remove(log)
    end
    if not size(result) then return said end
  end
  local imported, corrected = pcall(dt.database.import, result)
  if not imported or not corrected then return "darktable could not import " .. result end
  -- An earlier result keeps its rating, and its place in the group if it has one.
  if new then corrected.rating = image.rating end
  if new or corrected.group_leader.id ~= image.group_leader.id then
    corrected:group_with(image)
    corrected:make_group_leader()
  end
end

local function correct_all(_, images)
  local job = dt.gui.create_job("achromat", true, function(cancelled) cancelled.valid = false end)
  local done, fault = 0, nil
  for index, image in ipairs(images) do
    if not job.valid then break end
    job.percent = (index - 1) / #images
    -- A result is never corrected again.
    if not image.filename:find("%.corrected%.[^.]+$") then
      local reason = correct(image)
      if reason then dt.print_error(reason) else done = done + 1 end
      fault = fault or reason
    end
  end
  job.valid = false
  dt.print(string.format("achromat corrected %d of %d%s", done, #images, fault and ". " .. fault or ""))
end

dt.gui.libs.image.register_action("achromat", LABEL, correct_all,
  "take out lens blur and colour fringes; the originals stay as they are")
dt.register_event("achromat", "shortcut", function() correct_all(nil, dt.gui.action_images) end, LABEL)
