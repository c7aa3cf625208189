#!/bin/sh
# Makes the synthetic clips in this folder. Needs FFmpeg with libx264.
# Another x264 version codes other bits, so it also rewrites clips.md5 from FFmpeg's own decoder.
# The streams in quadro/ are never remade: they hold the decoder to version 1 of that format.
set -eu
cd "$(dirname "$0")"

run() { ffmpeg -nostdin -v error -y "$@"; }
exact="-fflags +bitexact -flags +bitexact -map_metadata -1"

# encode OUTPUT SIZE FRAMES [FLAG...]
encode() {
  output=$1 size=$2 frames=$3
  shift 3
  run -f lavfi -i "testsrc2=size=$size:rate=25" -frames:v "$frames" -c:v libx264 -threads 1 -pix_fmt yuv420p \
    -crf 32 $exact "$@" "$output"
}

# 15 seconds of High profile with B-frames, cropping and a key frame every two seconds.
encode clip.mp4 320x180 375 -crf 36 -g 50 -movflags +faststart
run -i clip.mp4 -c copy -frames:v 50 $exact clip.264

encode baseline.264 176x144 30 -profile:v baseline -g 10 -x264-params slices=3

# One stream with open GOPs, in every container.
encode open-gop.mp4 96x64 40 -x264-params open-gop=1:keyint=12:min-keyint=12:scenecut=0:bframes=3:b-adapt=0:repeat-headers=1
for extension in 264 ts mkv flv; do
  run -i open-gop.mp4 -c copy $exact "open-gop.$extension"
done
run -i open-gop.mp4 -c copy -movflags frag_keyframe+empty_moov $exact fragmented.mp4
encode plain.avi 96x64 40 -g 12 -bf 0

# An edit list that hides the first frames of a GOP.
run -ss 0.2 -i open-gop.mp4 -c copy $exact edited.mp4
run -i open-gop.mp4 -c copy -frames:v 5 -metadata:s:v rotate=90 $exact rotated.mp4

encode small.264 64x48 5
cat baseline.264 small.264 >resized.264
rm small.264

# Valid, but with 4:4:4 chroma.
encode yuv444.264 64x48 3 -pix_fmt yuv444p

# protected.264 and significance.model pin version 1 of the formats in docs/protection.md, and are never made anew.
# The stream came from: quadfield encode open-gop.mp4 --frames 18 --qp 34 --packet-size 200 --protect significant --protect-share 40%

for clip in *.264 *.mp4 *.ts *.mkv *.flv *.avi; do
  [ "$clip" != yuv444.264 ] || continue
  sum=$(run -noautorotate -i "$clip" -fps_mode passthrough -autoscale 0 -f rawvideo - | md5sum)
  echo "${sum%% *}  $clip"
done >clips.md5
